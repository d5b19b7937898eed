import type { Benchmark } from '../benchmark.js';
import { isolineBenchmarks } from './isolines.js';
import { isosurfaceBenchmarks } from './isosurface.js';
import { startUpBenchmarks } from './start-up.js';

/** Every benchmark. */
export const benchmarks: readonly Benchmark[] = [
  ...isosurfaceBenchmarks,
  ...isolineBenchmarks,
  ...startUpBenchmarks,
];
