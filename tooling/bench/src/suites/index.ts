import type { Benchmark } from '../benchmark.js';
import { batchBenchmarks } from './batch.js';
import { directionBenchmarks } from './directions.js';
import { isolineBenchmarks } from './isolines.js';
import { isosurfaceBenchmarks } from './isosurface.js';
import { startUpBenchmarks } from './start-up.js';
import { imageBenchmarks } from './image-core.js';
import { surfaceBenchmarks } from './surface.js';
import { convolutionBenchmarks } from './convolution.js';
import { matrixKernelBenchmarks } from './matrix-kernels.js';
import { eigenBenchmarks } from './eigen.js';
import { svdBenchmarks } from './svd.js';
import { zipBenchmarks } from './zip.js';
import { fieldOperationBenchmarks } from './field-ops.js';
import { ucdBenchmarks } from './ucd.js';
import { outerFaceBenchmarks } from './outer-faces.js';
import { meshContourBenchmarks } from './mesh-contour.js';
import { streamlineBenchmarks } from './streamlines.js';
import { tubeBenchmarks } from './tubes.js';
import { mopacBenchmarks } from './mopac.js';

/** Every benchmark. */
export const benchmarks: readonly Benchmark[] = [
  ...isosurfaceBenchmarks,
  ...isolineBenchmarks,
  ...imageBenchmarks,
  ...surfaceBenchmarks,
  ...convolutionBenchmarks,
  ...directionBenchmarks,
  ...matrixKernelBenchmarks,
  ...eigenBenchmarks,
  ...svdBenchmarks,
  ...ucdBenchmarks,
  ...outerFaceBenchmarks,
  ...meshContourBenchmarks,
  ...fieldOperationBenchmarks,
  ...zipBenchmarks,
  ...streamlineBenchmarks,
  ...tubeBenchmarks,
  ...mopacBenchmarks,
  ...batchBenchmarks,
  ...startUpBenchmarks,
];
