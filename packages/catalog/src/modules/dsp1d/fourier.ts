import { sampleLayouts } from '@fieldloom/core/internal';
import { asImage } from '../../adapt.js';
import { defineModule } from '../../module.js';
import { signalSet } from '../../signal-sets/layout.js';
import { liftOverSignals } from '../../signal-sets/lift.js';
import { plotSignals } from '../../signal-sets/plot.js';
import { anyType, arithmetic, direction, load, plotSamples, signalPorts, windowShape } from './shared.js';

const evenlySpaced = { evenlySpaced: true };
const staysComplex = 'A complex result stays complex.';

const estimate = {
  kind: 'choice',
  short: 'g',
  choices: ['biased', 'unbiased', 'fft'],
  synonyms: { 0: 'biased', 1: 'unbiased', 2: 'fft' },
  default: 'biased',
  summary: 'Divide by N, or by the number of products, N − abs(k); fft gives the biased values',
} as const;

const twoInputs = {
  ...signalPorts.inputs,
  second: { kind: 'signals', summary: 'A partner for each signal, or one for all' },
} as const;

const autocorrelate = defineModule({
  ...signalPorts,
  name: 'autocorrelate',
  aliases: ['dacorr'],
  summary: 'The autocorrelation of signals',
  details:
    'r[k] = Σ x[n + k]·conj(x[n]) / N, for k = 0 … points − 1. The mean is not removed. Samples with explicit locations are refused.',
  departures: [anyType, staysComplex],
  examples: ['fieldloom autocorrelate tone.csv --points 100 --estimate unbiased -o autocorrelation.svg'],
  options: {
    points: { kind: 'integer', min: 1, summary: 'How many lags; N unless given' },
    estimate,
    arithmetic,
    direction,
  },
  load,
  run: (dsp, { signals }, options) => ({
    result: liftOverSignals([signals], options, evenlySpaced, (x) => dsp.autocorrelate(x, options)),
  }),
  picture: ({ result }, options) =>
    plotSignals(result, options.direction, { xLabel: 'lag (samples)', yLabel: 'autocorrelation' }),
});

const crossCorrelate = defineModule({
  ...signalPorts,
  name: 'cross-correlate',
  aliases: ['dxcorr'],
  summary: 'The cross-correlation of two sets of signals',
  details: `r[k] = Σ x[n + k]·conj(y[n]) / N, for k = 1 − points … points − 1, N being the longer length. Lag 0 is in the middle.
Samples with explicit locations are refused.`,
  departures: [anyType, staysComplex, 'The inputs may differ in type and length.'],
  examples: ['fieldloom cross-correlate tone.csv kernel.csv --points 60 -o correlation.svg'],
  inputs: twoInputs,
  options: {
    points: { kind: 'integer', min: 1, summary: 'How many lags from 0 upwards; N unless given' },
    estimate,
    arithmetic,
    direction,
  },
  load,
  run: (dsp, { signals, second }, options) => ({
    result: liftOverSignals([signals, second], options, evenlySpaced, (x, y) =>
      dsp.crossCorrelate(x, y, options),
    ),
  }),
  picture: ({ result }, options) =>
    plotSignals(result, options.direction, {
      xLabel: 'lag (samples)',
      yLabel: 'cross-correlation',
      positions: (length) => [(1 - length) / 2, 1],
    }),
});

const convolve = defineModule({
  ...signalPorts,
  name: 'convolve',
  aliases: ['dconvo'],
  summary: 'Convolve two sets of signals',
  details: `z[n] = Σ x[k]·y[n − k]. \`circular\` takes n − k modulo the longer length; \`full\`, \`same\` and \`valid\` are as in SciPy.
Samples with explicit locations are refused.`,
  departures: [
    anyType,
    staysComplex,
    "The method never changes the result. `--pad-pow2` gives the original's padded FFT form.",
  ],
  examples: ['fieldloom convolve tone.csv kernel.csv --mode same -o smoothed.svg'],
  inputs: twoInputs,
  options: {
    mode: {
      kind: 'choice',
      choices: ['circular', 'full', 'same', 'valid'],
      default: 'circular',
      summary: 'Which samples to give',
    },
    method: {
      kind: 'choice',
      choices: ['auto', 'direct', 'fft'],
      synonyms: { 0: 'direct', 1: 'fft' },
      default: 'auto',
      summary: 'How to compute them',
    },
    padPow2: { kind: 'boolean', summary: 'Pad a circular convolution to the next power of two' },
    arithmetic,
    direction,
  },
  load,
  run: (dsp, { signals, second }, options) => ({
    result: liftOverSignals([signals, second], options, evenlySpaced, (x, y) => dsp.convolve(x, y, options)),
  }),
  picture: plotSamples,
});

const fft = defineModule({
  ...signalPorts,
  name: 'fft',
  summary: 'The discrete Fourier transform of signals',
  details:
    'X[k] = Σ x[n]·exp(−2πi·kn / N), as in NumPy. The inverse has the other sign and divides by N. Any length takes time in proportion to N log N.',
  examples: ['fieldloom fft tone.csv -o transform.npy', 'fieldloom fft waves.xv --inverse -o inverse.xv'],
  options: { inverse: { kind: 'boolean', summary: 'Transform back' }, direction },
  load,
  run: (dsp, { signals }, options) => ({
    result: liftOverSignals([signals], options, evenlySpaced, (x) => dsp.fft(x, options)),
  }),
  picture: ({ result }, options) =>
    plotSignals(result, options.direction, { xLabel: options.inverse ? 'sample' : 'frequency bin' }),
});

const spectrum = defineModule({
  ...signalPorts,
  name: 'spectrum',
  summary: 'The power spectral density of signals',
  details: `Welch's method, as SciPy's \`welch\`: the mean over overlapping segments of abs(FFT(w·x))² / (rate·Σ w²), with a periodic window w.
Sample k of the result lies at frequency k·rate / segment. For a real signal the result is one-sided, and so doubled between 0 and rate / 2;
for a complex one the negative frequencies follow the positive ones.`,
  examples: [
    'fieldloom sinusoid --frequency 5 --rate 100 -o - | fieldloom apply-window - --window hann -o - | fieldloom spectrum - --rate 100 -o psd.svg',
  ],
  options: {
    rate: { kind: 'number', above: 0, default: 1, summary: 'Samples per second' },
    segment: {
      kind: 'integer',
      min: 1,
      summary: 'Samples in a segment; 256 unless given, or all of a shorter signal',
    },
    overlap: {
      kind: 'integer',
      min: 0,
      summary: 'Samples that two segments share; half a segment unless given',
    },
    ...windowShape,
    detrend: {
      kind: 'choice',
      choices: ['constant', 'linear', 'none'],
      default: 'constant',
      summary: 'What to take out of each segment: its mean, its line or nothing',
    },
    direction,
  },
  load,
  run: (dsp, { signals }, options) => ({
    result: liftOverSignals([signals], options, evenlySpaced, (x) => dsp.spectrum(x, options).density),
  }),
  picture({ result }, options, { sources }) {
    const input = asImage(sources[0], {});
    const segment = Math.min(options.segment ?? 256, signalSet(input, options.direction).length);
    const centred = sampleLayouts[input.type].parts === 2;
    const step = options.rate / segment;
    return plotSignals(result, options.direction, {
      xLabel: 'frequency (Hz)',
      yLabel: 'power spectral density (1/Hz)',
      centred,
      positions: () => [centred ? -Math.floor(segment / 2) * step : 0, step],
    });
  },
});

/** The modules that rest on the Fourier transform. */
export const fourier = [autocorrelate, crossCorrelate, convolve, fft, spectrum];
