import { FieldloomError, type Limits } from '@fieldloom/core';
import { checkSize } from '@fieldloom/core/internal';

/** Real samples: a typed array, or a plain one. */
export type RealSignal = ArrayLike<number>;

/** Complex samples, as their real and their imaginary parts. */
export interface ComplexSignal {
  readonly re: ArrayLike<number>;
  readonly im: ArrayLike<number>;
}

/** Real or complex samples. */
export type Signal = RealSignal | ComplexSignal;

/** A complex result. */
export interface ComplexArray extends ComplexSignal {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** The result for inputs of type `S`: complex if any of them is. */
export type ResultOf<A extends Signal, B extends Signal = RealSignal> = A extends ComplexSignal
  ? ComplexArray
  : B extends ComplexSignal
    ? ComplexArray
    : Float64Array;

/** Whether a signal is complex. */
export function isComplex(signal: Signal): signal is ComplexSignal {
  return (signal as ComplexSignal).re !== undefined;
}

/** How many samples a signal has. Refuses anything that is not a signal, or has no samples. */
export function lengthOf(signal: Signal): number {
  const length =
    typeof signal !== 'object' || signal === null
      ? undefined
      : isComplex(signal)
        ? signal.re.length
        : signal.length;
  if (length === undefined)
    throw new FieldloomError('bad-input', 'a signal must be an array of numbers, or { re, im } with two.');
  if (isComplex(signal) && signal.im?.length !== length) {
    throw new FieldloomError(
      'bad-input',
      `a complex signal has ${length} real parts, but ${signal.im?.length ?? 0} imaginary ones.`,
    );
  }
  if (length === 0)
    throw new FieldloomError('bad-input', 'a signal needs at least one sample, but this has none.');
  return length;
}

/** The samples as a Float64Array, which keeps loops monomorphic. One that already is, is not copied. */
export function toFloat64(samples: RealSignal): Float64Array {
  return samples instanceof Float64Array ? samples : new Float64Array(samples);
}

/** Arrays that their owner has finished with. Making a short typed array costs more than filling it. */
const spares: Float64Array[] = [];
const LONGEST_SPARE = 4096;

/** Hands a result back once it has been copied, so that the next one can take its place. */
export function recycle(result: Float64Array | ComplexArray): void {
  if (!(result instanceof Float64Array)) {
    recycle(result.re);
    recycle(result.im);
  } else if (result.length <= LONGEST_SPARE && spares.length < 2) spares.push(result);
}

/** Room for a result, within the limits. */
export function allocate(length: number, limits: Limits | undefined): Float64Array {
  if (limits?.maxBytes !== undefined || length > 2 ** 28)
    checkSize(8 * length, `a signal of ${length} samples`, limits);
  const spare = spares.pop();
  return spare?.length === length ? spare.fill(0) : new Float64Array(length);
}

/** Applies `operation` to a real signal, or to both parts of a complex one. `part` is 1 for imaginary parts. */
export function mapParts<S extends Signal>(
  signal: S,
  operation: (samples: Float64Array, part: 0 | 1) => Float64Array,
): ResultOf<S> {
  const result = isComplex(signal)
    ? { re: operation(toFloat64(signal.re), 0), im: operation(toFloat64(signal.im), 1) }
    : operation(toFloat64(signal), 0);
  return result as ResultOf<S>;
}

/** A signal as a complex one. */
export function toComplex(signal: Signal): ComplexSignal {
  return isComplex(signal) ? signal : { re: signal, im: new Float64Array(signal.length) };
}
