import type { Limits } from '@fieldloom/core';
import { checkSize, maxBytesOf } from '@fieldloom/core/internal';
import { nextPowerOfTwo } from './power-of-two.js';

/** How a convolution is worked out. `auto` takes the faster of the other two. */
export type ConvolutionMethod = 'auto' | 'direct' | 'fft';

/** What a convolution may do. */
export interface Means {
  readonly method: ConvolutionMethod;
  readonly limits: Limits | undefined;
}

// Measured costs, in units of one product of the direct sum.
const COST_PER_POINT_AND_LEVEL = 1.8;
const COST_PER_TRANSFORM = 800;
const LEAST_SIZE = 4;

/** How many products make up the outputs before `end` of a full convolution. */
function productsBefore(end: number, samples: number, taps: number): number {
  const triangle = (side: number): number => (side > 0 ? (side * (side + 1)) / 2 : 0);
  return triangle(end) - triangle(end - samples) - triangle(end - taps);
}

/** The best size of transform for `count` outputs from index `first` on, or 0 to sum directly. */
export function chooseSize(
  samples: number,
  taps: number,
  first: number,
  count: number,
  { method, limits }: Means,
): number {
  if (method === 'direct') return 0;
  const reach = Math.max(samples + taps - 1 - first, count + Math.min(first, taps - 1));
  const oneBlock = Math.min(reach, count + taps - 1);
  const smallest = nextPowerOfTwo(Math.max(LEAST_SIZE, Math.min(oneBlock, 1.25 * taps), taps));
  let best = 0;
  let leastCost =
    method === 'fft'
      ? Infinity
      : productsBefore(first + count, samples, taps) - productsBefore(first, samples, taps);
  for (let size = smallest; size === smallest || 8 * size <= maxBytesOf(limits); size *= 2) {
    const blocks = size >= oneBlock ? 1 : Math.ceil(count / (size - taps + 1));
    const cost =
      (2 * blocks + 1) * (COST_PER_POINT_AND_LEVEL * size * (31 - Math.clz32(size)) + COST_PER_TRANSFORM);
    if (cost < leastCost) {
      best = size;
      leastCost = cost;
    }
    if (blocks === 1) break;
  }
  checkSize(8 * best, "the transform's working space", limits);
  return best;
}
