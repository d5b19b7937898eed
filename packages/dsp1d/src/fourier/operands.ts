import type { Limits } from '@fieldloom/core';
import { allocate, isComplex, lengthOf, toFloat64, type ComplexArray, type Signal } from '../signal.js';

/** A signal in double precision, with no imaginary part if it is real. It may share the caller's arrays. */
export interface Operand {
  readonly re: Float64Array;
  readonly im: Float64Array | undefined;
}

/** Checks a signal that a caller gave. */
export function operandOf(signal: Signal): Operand {
  lengthOf(signal);
  return isComplex(signal)
    ? { re: toFloat64(signal.re), im: toFloat64(signal.im) }
    : { re: toFloat64(signal), im: undefined };
}

/** A result of zeros. */
export function emptyResult(length: number, complex: boolean, limits: Limits | undefined): Operand {
  return { re: allocate(length, limits), im: complex ? allocate(length, limits) : undefined };
}

/** A result in the form that callers get. */
export function outputOf({ re, im }: Operand): Float64Array | ComplexArray {
  return im ? { re, im } : re;
}
