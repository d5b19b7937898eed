import type { Limits } from '@fieldloom/core';
import { checkSize } from '@fieldloom/core/internal';
import { bluesteinPlan, bluesteinSize } from './bluestein.js';
import { cachePlans } from './plan-cache.js';
import { powerOfTwoPlan, rootsOfUnity, type TransformPlan } from './power-of-two.js';
import { defineScratch } from './scratch.js';

const widenedScratch = /* @__PURE__ */ defineScratch();
const anyLengthPlan = /* @__PURE__ */ cachePlans((length) => bluesteinPlan(length, length));
const realPlan = /* @__PURE__ */ cachePlans((length) =>
  length % 2 ? oddRealPlan(length) : evenRealPlan(length),
);

function isPowerOfTwo(length: number): boolean {
  return (length & (length - 1)) === 0;
}

function complexPlan(length: number): TransformPlan {
  return isPowerOfTwo(length) ? powerOfTwoPlan(length) : anyLengthPlan(length);
}

/** How many frequencies of a real signal are not mirror images of others. */
export function oneSidedBins(length: number): number {
  return Math.floor(length / 2) + 1;
}

/** Turns the transform of the samples taken in pairs, as complex values, into that of the samples. */
function untangle(values: Float64Array, length: number, roots: Float64Array): void {
  values[length] = values[0] - values[1];
  values[0] += values[1];
  values[1] = values[length + 1] = 0;
  for (let low = 2, high = length - 2; low <= high; low += 2, high -= 2) {
    const evenRe = 0.5 * (values[low] + values[high]);
    const evenIm = 0.5 * (values[low + 1] - values[high + 1]);
    const oddRe = 0.5 * (values[low + 1] + values[high + 1]);
    const oddIm = 0.5 * (values[high] - values[low]);
    const turnedRe = oddRe * roots[low] - oddIm * roots[low + 1];
    const turnedIm = oddRe * roots[low + 1] + oddIm * roots[low];
    values[low] = evenRe + turnedRe;
    values[low + 1] = evenIm + turnedIm;
    values[high] = evenRe - turnedRe;
    values[high + 1] = turnedIm - evenIm;
  }
}

function evenRealPlan(length: number): TransformPlan {
  const half = complexPlan(length / 2);
  const roots = rootsOfUnity(Math.floor(length / 4) + 1, length);
  return {
    bytes: half.bytes + roots.byteLength,
    run(output, input) {
      half.run(output, input);
      untangle(output, length, roots);
    },
  };
}

/** An odd count of samples cannot be paired, but half the frequencies take a shorter convolution. */
function oddRealPlan(length: number): TransformPlan {
  const plan = bluesteinPlan(length, oneSidedBins(length));
  return {
    bytes: plan.bytes,
    run(output, input) {
      const widened = widenedScratch(2 * length).fill(0);
      for (let i = 0; i < length; i++) widened[2 * i] = input[i];
      plan.run(output, widened);
      output[1] = 0;
    },
  };
}

/** How many complex values the largest working array holds. */
function workingLength(length: number, real: boolean): number {
  if (real && length % 2 === 0) return workingLength(length / 2, false);
  return isPowerOfTwo(length) ? length : bluesteinSize(length, real ? oneSidedBins(length) : length);
}

/** The plan for any length from 1. A real plan takes plain samples, and gives {@link oneSidedBins} frequencies. */
export function planTransform(length: number, real: boolean, limits: Limits | undefined): TransformPlan {
  checkSize(16 * workingLength(length, real), "the transform's working space", limits);
  return real ? realPlan(length) : complexPlan(length);
}
