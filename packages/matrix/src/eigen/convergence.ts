import { FieldloomError } from '@fieldloom/core';

/** In a matrix scaled to about 1, entries below this count as zero. It is well clear of subnormal numbers. */
export const NEGLIGIBLE = 1e-290;

/**
 * After this many sweeps without a new value, an entry is judged against the whole block instead of its
 * neighbours. That is still backward stable, and frees steeply graded blocks in which the shift gets lost.
 */
export const PATIENCE = 35;

const MOST_SWEEPS = 1000;

/** Ends an iteration that has spent too many sweeps on one value. */
export function checkSweeps(sweeps: number): void {
  if (sweeps < MOST_SWEEPS) return;
  throw new FieldloomError('bad-input', `an eigenvalue did not converge in ${MOST_SWEEPS} QR sweeps.`);
}
