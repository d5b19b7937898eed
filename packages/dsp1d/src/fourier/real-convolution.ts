import { chooseSize, type Means } from './choose-method.js';
import { sumDirectly } from './direct-sums.js';
import { overlapSave } from './overlap-save.js';

function allFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/** Returns false, with the output spoilt, if NaN or infinity would reach outputs that it has no part in. */
function attempt(
  a: Float64Array,
  b: Float64Array,
  first: number,
  output: Float64Array,
  means: Means,
): boolean {
  if (a.length < b.length) return attempt(b, a, first, output, means);
  const size = chooseSize(a.length, b.length, first, output.length, means);
  if (size > 0) return overlapSave(a, b, first, output, size);
  if (!allFinite(b)) return false;
  sumDirectly(a, b, first, output);
  return true;
}

/** The finite values divided by a power of two that brings them near 1, so that no transform overflows. */
function finitePart(signal: Float64Array): { values: Float64Array; exponent: number } {
  const values = new Float64Array(signal.length);
  let largest = 1;
  for (let i = 0; i < signal.length; i++) {
    if (Number.isFinite(signal[i])) values[i] = signal[i];
    largest = Math.max(largest, Math.abs(values[i]));
  }
  const exponent = Math.min(1023, Math.floor(Math.log2(largest)));
  const factor = 2 ** -exponent;
  for (let i = 0; i < values.length; i++) values[i] *= factor;
  return { values, exponent };
}

/**
 * Gives each output the value that the plain sum has, in N log N however many samples are NaN or infinite.
 * Convolutions of marks count the products that are not finite, and add up the signs of those that are infinite.
 * The sum is infinite if all of them are, with one sign; otherwise it is NaN.
 */
function convolveWithFlaws(
  a: Float64Array,
  b: Float64Array,
  first: number,
  output: Float64Array,
  means: Means,
): void {
  const [finiteA, finiteB] = [finitePart(a), finitePart(b)];
  attempt(finiteA.values, finiteB.values, first, output, means);
  const term = new Float64Array(output.length);
  const flaws = new Float64Array(output.length);
  const signs = new Float64Array(output.length);
  const tally = (counts: Float64Array, marks: Float64Array, weights: Float64Array): void => {
    attempt(marks, weights, first, term, means);
    for (let i = 0; i < term.length; i++) counts[i] += Math.round(term[i]);
  };
  for (const [own, other] of [
    [a, b],
    [b, a],
  ]) {
    if (allFinite(own)) continue;
    tally(
      flaws,
      own.map((value) => (Number.isFinite(value) ? 0 : 1)),
      new Float64Array(other.length).fill(1),
    );
    if (!own.includes(Infinity) && !own.includes(-Infinity)) continue;
    const infinities = own.map((value) => (Math.abs(value) === Infinity ? Math.sign(value) : 0));
    tally(
      signs,
      infinities,
      other.map((value) => Math.sign(value) || 0),
    );
  }
  const [factorA, factorB] = [2 ** finiteA.exponent, 2 ** finiteB.exponent];
  for (let i = 0; i < output.length; i++) {
    if (flaws[i] === 0) output[i] = output[i] * factorA * factorB;
    else output[i] = Math.abs(signs[i]) === flaws[i] ? signs[i] * Infinity : NaN;
  }
}

/** Fills `output` with the full convolution of two real signals from index `first` on. It must lie within it. */
export function convolveReal(
  a: Float64Array,
  b: Float64Array,
  first: number,
  output: Float64Array,
  means: Means,
): void {
  if (!attempt(a, b, first, output, means)) convolveWithFlaws(a, b, first, output, means);
}
