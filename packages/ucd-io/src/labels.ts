import type { DataArray } from '@fieldloom/core';

/** The unit that is written for an array that has none. */
export const NO_UNIT = 'unit_unknown';

/** What programs put in place of a unit. LaGriT puts the type of the values there. */
const placeholders = new Set(['', NO_UNIT, 'no units', 'none', 'dummy', 'integer', 'real']);

/** An array's name and unit from the texts in a file. */
export function labelOf(name: string, unit = ''): Pick<DataArray, 'name' | 'unit'> {
  const trimmed = unit.trim();
  return { name: name.trim(), ...(!placeholders.has(trimmed.toLowerCase()) && { unit: trimmed }) };
}
