import type { RunOptions } from '@fieldloom/core';
import { checkSize } from '@fieldloom/core/internal';
import { functionCount, shellsOf } from '../basis/shells.js';
import { useKernel } from '../generated/kernel.js';
import { BOHR, type Wavefunction } from '../wavefunction.js';
import { BLOCK, forEachBlock } from './blocks.js';
import { placeCount, type Places } from './places.js';

const BLOCKS_PER_REPORT = 256;
/** The part of the progress that stands for finding the coefficients. */
const SET_UP_PART = 0.1;

/**
 * The records of kernels/shell.ts. Nowhere does a shell add more to an orbital, or to the root of the
 * density, than its weight times its radial part. `square` is a function's squared coefficient.
 */
function shellRecords(wavefunction: Wavefunction, square: (index: number) => number): number[] {
  return shellsOf(wavefunction).flatMap(({ center, exponent, norm, n, l, first }) => {
    let sum = 0;
    for (let m = 0; m <= 2 * l; m++) sum += square(first + m);
    return [...center, exponent, norm, Math.sqrt((2 * l + 1) * sum), n, l, first, 0];
  });
}

/**
 * An orbital or a density at every place. `coefficientsOf` gives the orbital's coefficients or the density
 * matrix, and is not called until the places are known to be good.
 */
export function evaluate(
  quantity: 'orbital' | 'density',
  coefficientsOf: (options: RunOptions) => Float64Array,
  wavefunction: Wavefunction,
  places: Places,
  { limits, onProgress }: RunOptions,
): Float64Array {
  const total = placeCount(places);
  checkSize(8 * total, `the ${quantity} at ${total} points`, limits);
  onProgress?.(0);
  const size = functionCount(wavefunction);
  const given = coefficientsOf({ limits, onProgress: (fraction) => onProgress?.(SET_UP_PART * fraction) });
  const isDensity = quantity === 'density';
  const records = shellRecords(wavefunction, (i) => (isDensity ? given[i * size + i] : given[i] ** 2));
  // The kernel takes the functions four at a time.
  const padded = size + 3;
  const layout = {
    shells: ['float64', records.length],
    coefficients: ['float64', given.length],
    coordinates: ['float64', 3 * BLOCK],
    sums: ['float64', BLOCK],
    chosen: ['int32', padded],
    functions: ['float64', padded * BLOCK],
    panel: ['float64', 4 * padded],
  } as const;
  const values = new Float64Array(total);
  useKernel(layout, (kernel, { shells, coefficients, coordinates, sums, chosen, functions, panel }) => {
    shells.set(records);
    coefficients.set(given);
    kernel.setBasis(shells.byteOffset, shells.byteLength, chosen.byteOffset, functions.byteOffset);
    const indices = new Uint32Array(BLOCK);
    let [blocks, done] = [0, 0];
    forEachBlock(places, wavefunction, { coordinates, indices }, (count) => {
      kernel.startBlock(coordinates.byteOffset, count, 1 / BOHR, sums.byteOffset);
      if (isDensity) kernel.addDensity(coefficients.byteOffset, size, panel.byteOffset, sums.byteOffset);
      else kernel.addOrbital(coefficients.byteOffset, sums.byteOffset);
      for (let i = 0; i < count; i++) values[indices[i]] = sums[i];
      done += count;
      if (++blocks % BLOCKS_PER_REPORT === 0) onProgress?.(1 - (1 - SET_UP_PART) * (1 - done / total));
    });
  });
  onProgress?.(1);
  return values;
}
