import type { RunOptions } from '@fieldloom/core';
import { multiply } from '@fieldloom/matrix';
import { densityMatrix } from '../basis/coefficients.js';
import { functionCount } from '../basis/shells.js';
import { useKernel } from '../generated/kernel.js';
import type { Wavefunction } from '../wavefunction.js';
import type { Band } from './bands.js';
import { neighbourhood, type Centre } from './centres.js';
import { harmonicCount, TOP_DEGREE } from './harmonics.js';
import { SHELLS } from './radial.js';

/** The points that the kernel takes at once. */
const BATCH = 64;

function projectBand(
  { projector, firstShell, shells }: Band,
  samples: Float64Array,
  coefficients: Float64Array,
): void {
  const { rows, re } = multiply(projector, { rows: projector.columns, columns: shells, re: samples });
  for (let row = 0; row < rows; row++)
    for (let shell = 0; shell < shells; shell++)
      coefficients[row * SHELLS + firstShell + shell] = re[row * shells + shell];
}

/**
 * Expands each atom's share of the density in harmonics, and returns what `use` makes of it. The coefficients
 * are a row of SHELLS for each harmonic, and last only for that call.
 */
export function projectShares<Result>(
  wavefunction: Wavefunction,
  centres: readonly Centre[],
  bands: readonly Band[],
  use: (centre: Centre, coefficients: Float64Array) => Result,
  { limits, onProgress }: RunOptions,
): Result[] {
  const size = functionCount(wavefunction);
  const density = densityMatrix(wavefunction, undefined, { limits });
  const mostPoints = Math.max(...bands.map(({ points }) => points.length / 3));
  const layout = {
    matrix: ['float32', density.length],
    functions: ['float32', (size + 1) * BATCH],
    scratch: ['int32', 6 * (size + 4)],
    atoms: ['float32', 4 * centres.length],
    shells: ['float32', 3 * 8 * centres.length],
    points: ['float32', 3 * mostPoints],
    samples: ['float64', mostPoints],
  } as const;
  const coefficients = new Float64Array(harmonicCount(TOP_DEGREE) * SHELLS);
  return useKernel(layout, (kernel, { matrix, functions, scratch, atoms, shells, points, samples }) => {
    // Entries that are zero but for rounding would make slow subnormal products.
    for (let i = 0; i < density.length; i++) matrix[i] = Math.abs(density[i]) < 1e-9 ? 0 : density[i];
    kernel.setShareBasis(matrix.byteOffset, size, functions.byteOffset, scratch.byteOffset);
    return centres.map((centre, index) => {
      onProgress?.(index / centres.length);
      const near = neighbourhood(centre, centres);
      atoms.set(near.atoms);
      shells.set(near.shells);
      const atomRange = [atoms.byteOffset, atoms.byteOffset + 4 * near.atoms.length] as const;
      const shellRange = [shells.byteOffset, shells.byteOffset + 4 * near.shells.length] as const;
      for (const band of bands) {
        const count = band.points.length / 3;
        points.set(band.points);
        kernel.sampleShare(points.byteOffset, count, ...atomRange, ...shellRange, samples.byteOffset);
        projectBand(band, samples.subarray(0, count), coefficients);
      }
      return use(centre, coefficients);
    });
  });
}
