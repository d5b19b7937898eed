import type { FieldloomError } from '@fieldloom/core';

/** The FieldloomError that `action` throws. Fails if it throws nothing, or anything else. */
export function thrown(action: () => unknown): FieldloomError {
  try {
    action();
  } catch (error) {
    if (error instanceof Error && error.name === 'FieldloomError') return error as FieldloomError;
    throw error;
  }
  throw new Error('Expected a FieldloomError, but nothing was thrown.');
}

/** The largest absolute difference. NaN matches only NaN; a mismatch of NaN or of length gives Infinity. */
export function maxDifference(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  if (actual.length !== expected.length) return Infinity;
  let largest = 0;
  for (let i = 0; i < actual.length; i++) {
    if (Object.is(actual[i], expected[i])) continue;
    const difference = Math.abs(actual[i] - expected[i]);
    largest = Math.max(largest, Number.isNaN(difference) ? Infinity : difference);
  }
  return largest;
}
