import { nextPowerOfTwo, powerOfTwoPlan, type TransformPlan } from './power-of-two.js';
import { defineScratch } from './scratch.js';

const paddedScratch = /* @__PURE__ */ defineScratch();
const spectrumScratch = /* @__PURE__ */ defineScratch();

/** exp(−iπk² / length). The square is reduced in whole numbers, so long signals lose no accuracy. */
function chirpOf(length: number): Float64Array {
  const chirp = new Float64Array(2 * length);
  for (let k = 0, square = 0; k < length; square = (square + 2 * k + 1) % (2 * length), k++) {
    chirp[2 * k] = Math.cos((Math.PI * square) / length);
    chirp[2 * k + 1] = -Math.sin((Math.PI * square) / length);
  }
  return chirp;
}

/** The power of two over which `bins` frequencies of a signal are worked out. */
export function bluesteinSize(length: number, bins: number): number {
  return nextPowerOfTwo(length + bins - 1);
}

/** The first `bins` frequencies of a transform of any length, as a convolution with a chirp. */
export function bluesteinPlan(length: number, bins: number): TransformPlan {
  const size = bluesteinSize(length, bins);
  const inner = powerOfTwoPlan(size);
  const chirp = chirpOf(length);
  const response = new Float64Array(2 * size);
  const taps = paddedScratch(2 * size).fill(0);
  for (let lag = 1 - length; lag < bins; lag++) {
    const at = 2 * ((lag + size) % size);
    taps[at] = chirp[2 * Math.abs(lag)] / size;
    taps[at + 1] = -chirp[2 * Math.abs(lag) + 1] / size;
  }
  inner.run(response, taps);
  return {
    bytes: chirp.byteLength + response.byteLength,
    run: (output, input) => convolveWithChirp(output, input, bins, chirp, response, inner),
  };
}

function convolveWithChirp(
  output: Float64Array,
  input: Float64Array,
  bins: number,
  chirp: Float64Array,
  response: Float64Array,
  inner: TransformPlan,
): void {
  const padded = paddedScratch(response.length);
  const spectrum = spectrumScratch(response.length);
  multiply(padded, input, chirp, chirp.length, 1, 1);
  padded.fill(0, chirp.length);
  inner.run(spectrum, padded);
  // Between two conjugations, a forward transform is an inverse one.
  multiply(padded, spectrum, response, response.length, 1, -1);
  inner.run(spectrum, padded);
  multiply(output, spectrum, chirp, 2 * bins, -1, 1);
}

/** Multiplies complex values up to `end`. A sign of −1 conjugates the first factor, or the product. */
function multiply(
  product: Float64Array,
  a: Float64Array,
  b: Float64Array,
  end: number,
  factorSign: number,
  productSign: number,
): void {
  for (let i = 0; i < end; i += 2) {
    const re = a[i];
    const im = factorSign * a[i + 1];
    product[i] = re * b[i] - im * b[i + 1];
    product[i + 1] = productSign * (re * b[i + 1] + im * b[i]);
  }
}
