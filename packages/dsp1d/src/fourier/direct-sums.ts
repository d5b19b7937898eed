import { useKernel } from '../generated/kernel.js';

/** Outputs and taps per call of the kernel, so that a call is short and works in the cache. */
const OUTPUTS = 2048;
const TAPS = 1024;
const LAYOUT = {
  samples: ['float64', OUTPUTS + TAPS],
  weights: ['float64', TAPS],
  sums: ['float64', OUTPUTS],
} as const;

/** Part of an array, without the cost of a new view where that part is the whole. */
export function stretch(values: Float64Array, start: number, end: number): Float64Array {
  return start === 0 && end >= values.length ? values : values.subarray(start, end);
}

/** Fills `output` with the full convolution from index `first` on, by summing products. The taps must be finite. */
export function sumDirectly(
  signal: Float64Array,
  taps: Float64Array,
  first: number,
  output: Float64Array,
): void {
  useKernel(LAYOUT, (kernel, { samples, weights, sums }) => {
    for (let done = 0; done < output.length; done += OUTPUTS) {
      const start = first + done;
      const count = Math.min(OUTPUTS, output.length - done);
      const tapEnd = Math.min(taps.length, start + count);
      sums.fill(0, 0, count);
      for (let tap = Math.max(0, start - signal.length + 1); tap < tapEnd; tap += TAPS) {
        const tapCount = Math.min(TAPS, tapEnd - tap);
        const from = Math.max(0, start - tap - tapCount + 1);
        const to = Math.min(signal.length, start + count - tap);
        samples.set(stretch(signal, from, to));
        weights.set(stretch(taps, tap, tap + tapCount));
        const offset = start - tap - from;
        kernel.addProducts(
          samples.byteOffset,
          to - from,
          weights.byteOffset,
          tapCount,
          offset,
          count,
          sums.byteOffset,
        );
      }
      output.set(stretch(sums, 0, count), done);
    }
  });
}
