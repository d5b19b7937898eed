import FFT from 'fft.js';
import { cachePlans, type Plan } from './plan-cache.js';

/** A forward transform of one length. Complex values are stored as re, im, re, im. */
export interface TransformPlan extends Plan {
  /** `output` and `input` are different arrays; `input` is left as it is. */
  run(output: Float64Array, input: Float64Array): void;
}

/** Longer transforms are split: fft.js then misses the cache, and its tables outgrow plain arrays. */
const LONGEST_WHOLE = 2 ** 16;
/** Columns that are moved together, so that whole cache lines are used. */
const STRIP = 8;

/** The least power of two that is at least `length`. */
export function nextPowerOfTwo(length: number): number {
  let power = 1;
  while (power < length) power *= 2;
  return power;
}

/** exp(−2πi·k / period) for k from 0 to count − 1. */
export function rootsOfUnity(count: number, period: number): Float64Array {
  const roots = new Float64Array(2 * count);
  for (let k = 0; k < count; k++) {
    // The cosine, in a form that is exactly 0 at a quarter turn.
    roots[2 * k] = Math.sin((Math.PI * (period - 4 * k)) / (2 * period));
    roots[2 * k + 1] = -Math.sin((2 * Math.PI * k) / period);
  }
  return roots;
}

function wholePlan(length: number): TransformPlan {
  if (length === 1) return { bytes: 0, run: (output, input) => output.set(input) };
  const library = new FFT(length);
  return { bytes: 24 * length, run: (output, input) => library.transform(output, input) };
}

/** Copies the columns from `first` on out of a table that is `width` complex values wide. */
function readStrip(strip: readonly Float64Array[], table: Float64Array, width: number, first: number): void {
  for (let i = 0, row = 2 * first; row < table.length; i += 2, row += 2 * width) {
    for (let column = 0; column < STRIP; column++) {
      strip[column][i] = table[row + 2 * column];
      strip[column][i + 1] = table[row + 2 * column + 1];
    }
  }
}

function writeStrip(strip: readonly Float64Array[], table: Float64Array, width: number, first: number): void {
  for (let i = 0, row = 2 * first; row < table.length; i += 2, row += 2 * width) {
    for (let column = 0; column < STRIP; column++) {
      table[row + 2 * column] = strip[column][i];
      table[row + 2 * column + 1] = strip[column][i + 1];
    }
  }
}

/** Takes the signal as a table. Each column's transform, turned, becomes a row; then the new columns are transformed. */
function splitPlan(length: number): TransformPlan {
  const shift = Math.ceil(Math.log2(length) / 2);
  const width = 1 << shift;
  const height = length / width;
  const [firstPass, secondPass] = [powerOfTwoPlan(height), powerOfTwoPlan(width)];
  const [fine, coarse] = [rootsOfUnity(width, length), rootsOfUnity(height, height)];
  const [columns, rows, results] = [height, width, width].map((size) =>
    Array.from({ length: STRIP }, () => new Float64Array(2 * size)),
  );

  /** Multiplies value k by exp(−2πi·k·column / length). */
  function turn(values: Float64Array, column: number): void {
    for (let i = 0, power = 0; i < values.length; i += 2, power += column) {
      const low = 2 * (power & (width - 1));
      const high = 2 * (power >> shift);
      const cos = fine[low] * coarse[high] - fine[low + 1] * coarse[high + 1];
      const sin = fine[low] * coarse[high + 1] + fine[low + 1] * coarse[high];
      const re = values[i];
      values[i] = re * cos - values[i + 1] * sin;
      values[i + 1] = re * sin + values[i + 1] * cos;
    }
  }

  function run(output: Float64Array, input: Float64Array): void {
    for (let column = 0; column < width; column++) {
      if (column % STRIP === 0) readStrip(columns, input, width, column);
      const row = output.subarray(2 * height * column, 2 * height * (column + 1));
      firstPass.run(row, columns[column % STRIP]);
      turn(row, column);
    }
    for (let first = 0; first < height; first += STRIP) {
      readStrip(rows, output, height, first);
      rows.forEach((row, i) => secondPass.run(results[i], row));
      writeStrip(results, output, height, first);
    }
  }
  return { bytes: 16 * (3 * STRIP + 2) * width, run };
}

/** The plan for a length that is a power of two. */
export const powerOfTwoPlan: (length: number) => TransformPlan = /* @__PURE__ */ cachePlans((length) =>
  length <= LONGEST_WHOLE ? wholePlan(length) : splitPlan(length),
);
