import { FieldloomError, type Range } from '@fieldloom/core';

/** Refuses a box whose coordinates overflow the 32-bit floats of `format`. */
export function checkSinglePrecision(box: readonly Range[], format: string): void {
  const farthest = Math.max(...box.flat().map(Math.abs));
  if (Math.fround(farthest) === Infinity)
    throw new FieldloomError(
      'bad-input',
      `a coordinate of ${farthest} is too large for the 32-bit floats of ${format}.`,
    );
}

/** Whether a box lies so far from the origin that 32-bit floats keep under four digits of its size. */
export function isFarFromOrigin(box: readonly Range[]): boolean {
  const size = Math.max(...box.map(([min, max]) => max - min));
  return size > 0 && Math.max(...box.flat().map(Math.abs)) > 1000 * size;
}
