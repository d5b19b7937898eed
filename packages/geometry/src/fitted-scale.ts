import type { Warning } from '@fieldloom/core';

/**
 * The warning for a scale that was fitted to the data. The result holds the number nowhere, and it is needed both
 * to read sizes and to choose a better one, so every function that fits a scale tells it. `finding` is a clause.
 */
export function fittedScaleWarning(finding: string): Warning {
  return { code: 'assumed', message: `${finding}. Give --scale (the scale option) to choose otherwise.` };
}
