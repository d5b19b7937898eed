import { FieldloomError, type Limits, type Warning } from '@fieldloom/core';
import { checkChoice, checkInteger, counted, optionError } from '@fieldloom/core/internal';
import type { Signal } from '../signal.js';
import { operandOf } from './operands.js';
import { oneSidedBins, planTransform } from './plans.js';
import { defineScratch } from './scratch.js';
import { prepareSegment, segmentWindow, type Detrend, type WindowShape } from './segments.js';

/** Options of {@link spectrum}. The window is periodic, and `hann` by default. */
export interface SpectrumOptions extends WindowShape {
  /** Samples per unit of time; in samples per second, it gives frequencies in hertz. Default: 1. */
  readonly rate?: number;
  /** Samples per segment. A shorter signal is one segment, with a warning. Default: 256. */
  readonly segment?: number;
  /** Samples that one segment shares with the next. Default: half a segment, rounded down. */
  readonly overlap?: number;
  /** What to take out of each segment: its mean (`constant`), its line, or nothing. Default: `constant`. */
  readonly detrend?: Detrend;
  readonly limits?: Limits;
  readonly onWarning?: (warning: Warning) => void;
}

/** A power spectral density. */
export interface Spectrum {
  /** From 0 to half the rate for a real signal. For a complex one, 0 and the positive ones, then the negative. */
  readonly frequencies: Float64Array;
  /** Power per unit of frequency, in the signal's unit squared. */
  readonly density: Float64Array;
}

const DETRENDS = ['constant', 'linear', 'none'] as const;
const inputScratch = /* @__PURE__ */ defineScratch();
const outputScratch = /* @__PURE__ */ defineScratch();

/** The length of the segments, and the distance between their starts. */
function layOut(
  points: number,
  { segment = 256, overlap, onWarning }: SpectrumOptions,
): { length: number; step: number } {
  const length = Math.min(checkInteger('segment', segment, 1), points);
  if (overlap !== undefined && checkInteger('overlap', overlap, 0, segment - 1) >= length) {
    throw new FieldloomError(
      'bad-input',
      `overlap must be less than the signal's ${counted(points, 'point')}, but is ${overlap}.`,
    );
  }
  if (length < segment) {
    onWarning?.({
      code: 'assumed',
      message: `The signal has ${counted(points, 'point')}, so the segment is shortened from ${segment} to ${points}.`,
    });
  }
  return { length, step: length - (overlap ?? Math.floor(length / 2)) };
}

function energyOf(weights: Float64Array): number {
  let energy = 0;
  for (let i = 0; i < weights.length; i++) energy += weights[i] * weights[i];
  if (energy > 0) return energy;
  throw new FieldloomError(
    'bad-input',
    `the window is zero all over a segment of ${counted(weights.length, 'point')}, but must let some of the signal through.`,
  );
}

/**
 * The power spectral density by Welch's method, with the defaults and results of `scipy.signal.welch`: the mean of
 * the periodograms of overlapping segments. Samples after the last whole segment are not used.
 *
 * @example
 * const tone = Float64Array.from({ length: 1000 }, (_, i) => Math.sin((2 * Math.PI * 5 * i) / 100));
 * const { frequencies, density } = spectrum(tone, { rate: 100, segment: 200 }); // peaks at 5 Hz
 */
export function spectrum(signal: Signal, options: SpectrumOptions = {}): Spectrum {
  const { rate = 1, detrend = 'constant', limits } = options;
  if (!(Number.isFinite(rate) && rate > 0)) throw optionError('rate', rate, 'a finite number above 0');
  checkChoice('detrend', detrend, DETRENDS);
  const { re, im } = operandOf(signal);
  const { length, step } = layOut(re.length, options);
  const plan = planTransform(length, !im, limits);
  const weights = segmentWindow(length, options);
  const segments = Math.floor((re.length - length) / step) + 1;
  const scale = 1 / (rate * energyOf(weights) * segments);
  const bins = im ? length : oneSidedBins(length);
  const stride = im ? 2 : 1;
  const input = inputScratch(stride * length);
  const output = outputScratch(2 * bins);
  const density = new Float64Array(bins);
  for (let segment = 0; segment < segments; segment++) {
    prepareSegment(re, segment * step, weights, detrend, input, 0, stride);
    if (im) prepareSegment(im, segment * step, weights, detrend, input, 1, stride);
    plan.run(output, input);
    for (let k = 0; k < bins; k++)
      density[k] += output[2 * k] * output[2 * k] + output[2 * k + 1] * output[2 * k + 1];
  }
  const frequencies = new Float64Array(bins);
  for (let k = 0; k < bins; k++) {
    const hasMirror = !im && k > 0 && 2 * k < length;
    density[k] *= hasMirror ? 2 * scale : scale;
    frequencies[k] = ((im && 2 * k >= length ? k - length : k) * rate) / length;
  }
  return { frequencies, density };
}
