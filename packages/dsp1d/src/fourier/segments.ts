import { reusedWindow, type WindowOptions } from '../windows.js';

/** The options that shape a segment's window. */
export type WindowShape = Pick<WindowOptions, 'window' | 'theta' | 'damp'>;

/** What is taken out of each segment: its mean, its least-squares line, or nothing. */
export type Detrend = 'constant' | 'linear' | 'none';

/** The periodic window, which must not be changed: the last one is kept for the next signal. */
export function segmentWindow(length: number, { window, theta, damp }: WindowShape): Float64Array {
  return reusedWindow(length, { window, theta, damp, periodic: true });
}

/** Writes the segment from `start` on, less its trend and times the weights, to every `stride`-th place from `at`. */
export function prepareSegment(
  signal: Float64Array,
  start: number,
  weights: Float64Array,
  detrend: Detrend,
  output: Float64Array,
  at: number,
  stride: number,
): void {
  const { length } = weights;
  const centre = (length - 1) / 2;
  let mean = 0;
  let slope = 0;
  if (detrend !== 'none') {
    for (let i = 0; i < length; i++) mean += signal[start + i];
    mean /= length;
  }
  if (detrend === 'linear' && length > 1) {
    for (let i = 0; i < length; i++) slope += (i - centre) * (signal[start + i] - mean);
    slope /= (length * (length * length - 1)) / 12;
  }
  for (let i = 0; i < length; i++) {
    output[at + i * stride] = (signal[start + i] - mean - slope * (i - centre)) * weights[i];
  }
}
