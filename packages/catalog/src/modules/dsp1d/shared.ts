import type { Image } from '@fieldloom/core';
import type { Direction } from '../../format.js';
import type { Picture } from '../../module.js';
import { plotSignals } from '../../signal-sets/plot.js';

/** Imports the signal functions. */
export const load = (): Promise<typeof import('@fieldloom/dsp1d')> => import('@fieldloom/dsp1d');

/** The ports of a module that turns signals into signals. */
export const signalPorts = {
  inputs: { signals: { kind: 'signals', summary: 'One signal or several' } },
  outputs: { result: { kind: 'signals', summary: 'A result for each signal' } },
} as const;

/** Which way an image is cut into signals. */
export const direction = {
  kind: 'choice',
  short: 'd',
  choices: ['vector', 'band'],
  synonyms: { 0: 'vector', 1: 'band' },
  default: 'vector',
  summary: 'Whether a signal runs down the bands of one pixel, or through one band',
} as const;

/** How complex samples are treated. */
export const arithmetic = {
  kind: 'choice',
  choices: ['complex', 'scalar'],
  synonyms: { 0: 'scalar', 1: 'complex', vector: 'complex' },
  default: 'complex',
  summary: 'Whether complex samples are complex numbers, or two real signals',
} as const;

/** The options that choose a window's shape. */
export const windowShape = {
  window: {
    kind: 'choice',
    choices: [
      'rectangular',
      'bartlett',
      'hann',
      'hamming',
      'blackman',
      'blackman-harris',
      'flat-top',
      'kaiser',
      'exponential',
      'decay',
    ],
    default: 'hann',
    summary: 'The shape of the window',
  },
  theta: { kind: 'number', min: 0, max: 700, default: 8.6, summary: "The Kaiser window's β" },
  damp: {
    kind: 'number',
    min: 0,
    default: 0.01,
    summary: 'How fast the exponential and decay windows fall, per sample',
  },
} as const;

/** The options of a window. */
export const windowOptions = {
  ...windowShape,
  width: {
    kind: 'integer',
    min: 1,
    summary: 'Cover only this many samples in the middle, with zeros outside',
  },
  periodic: {
    kind: 'boolean',
    summary: 'Use the periodic form, as for spectra, instead of the symmetric one',
  },
} as const;

/** The formulas of the windows, in Markdown. */
export const windowFormulas = `With x running from −1 at the window's first sample to 1 at its last, the values are SciPy's:

| Window | Value |
|---|---|
| \`rectangular\` | 1 |
| \`bartlett\` | 1 − abs(x) |
| \`hann\`, \`hamming\`, \`blackman\`, \`blackman-harris\`, \`flat-top\` | Σ aₖ·cos(kπx), with the usual weights aₖ |
| \`kaiser\` | I₀(θ·√(1 − x²)) / I₀(θ) |
| \`exponential\`, \`decay\` | exp(−damp·d), d being the number of samples from the centre, or from the start |

A periodic window is the symmetric one of one more sample, without its last.`;

/** The figure of a result whose samples lie where the input's do. */
export function plotSamples(
  { result }: { result: Image },
  options: { direction: Direction },
): Picture | undefined {
  return plotSignals(result, options.direction, { xLabel: 'sample' });
}

/** The departure that every signal module shares. */
export const anyType = 'Samples may be of any type, not only float or complex.';
