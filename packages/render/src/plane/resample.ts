import type { NumericArray } from '@fieldloom/core';

/** For each pixel along one side of a picture, the weighted entries of the data that it shows. */
export interface Taps {
  /** Where each pixel's taps start, and lastly their number. */
  readonly starts: Uint32Array;
  readonly indices: Uint32Array;
  readonly weights: Float64Array;
  /** Whether there are more entries than pixels, so that a pixel is an average. */
  readonly averages: boolean;
}

/**
 * Taps for entries at `positions`, which are in pixels and may be uneven, descending or repeated.
 * With `stepped`, entry i holds from position i to position i + 1; else values are linear between positions.
 */
export function tapsFor(positions: Float64Array, pixels: number, stepped: boolean): Taps {
  const spanned = Math.max(1, Math.abs(positions[positions.length - 1] - positions[0]) || pixels);
  const averages = positions.length - 1 > spanned + 0.5;
  // An uneven grid can have layers thinner than a pixel, which a single sample would miss.
  const isFine = positions.some((at, i) => at !== positions[i - 1] && Math.abs(at - positions[i - 1]) < 0.99);
  const samples = averages || isFine ? Math.min(8 * Math.ceil(positions.length / spanned), 2 ** 14) : 1;
  const taps = Array.from({ length: pixels }, () => new Map<number, number>());
  const taken = new Uint8Array(pixels * samples);
  const add = (pixel: number, index: number, weight: number): void => {
    if (weight > 0) taps[pixel].set(index, (taps[pixel].get(index) ?? 0) + weight / samples);
  };
  for (let i = 0; i + 1 < positions.length; i++) {
    const [from, to] = [positions[i] * samples - 0.5, positions[i + 1] * samples - 0.5];
    if (from === to) continue;
    const last = Math.min(Math.max(from, to), taken.length - 1);
    for (let sample = Math.max(Math.ceil(Math.min(from, to)), 0); sample <= last; sample++) {
      if (taken[sample]++) continue;
      const share = stepped ? 0 : (sample - from) / (to - from);
      add(Math.floor(sample / samples), i, 1 - share);
      add(Math.floor(sample / samples), i + 1, share);
    }
  }
  const starts = new Uint32Array(pixels + 1);
  taps.forEach(({ size }, pixel) => (starts[pixel + 1] = starts[pixel] + size));
  const indices = Uint32Array.from(taps.flatMap((tap) => [...tap.keys()]));
  return { starts, indices, weights: Float64Array.from(taps.flatMap((tap) => [...tap.values()])), averages };
}

/** Where the entries of a table lie in an array. */
export interface Table {
  readonly values: NumericArray | Uint8ClampedArray;
  readonly start: number;
  readonly columnStride: number;
  readonly rowStride: number;
}

/**
 * Fills `result` with one row of pixels. Missing data gives NaN, except that an average needs only half of
 * its entries.
 */
export function resampleRow(table: Table, across: Taps, down: Taps, row: number, result: Float64Array): void {
  const { values, start, columnStride, rowStride } = table;
  const { starts, indices, weights } = across;
  const needed = across.averages || down.averages ? 0.5 : 1 - 1e-9;
  for (let column = 0; column < result.length; column++) {
    let sum = 0;
    let present = 0;
    for (let j = down.starts[row]; j < down.starts[row + 1]; j++) {
      const base = start + down.indices[j] * rowStride;
      for (let i = starts[column]; i < starts[column + 1]; i++) {
        const value = values[base + indices[i] * columnStride];
        if (value - value !== 0) continue;
        const weight = weights[i] * down.weights[j];
        sum += weight * value;
        present += weight;
      }
    }
    result[column] = present >= needed ? sum / present : NaN;
  }
}
