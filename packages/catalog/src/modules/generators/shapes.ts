import { windowFormulas, windowOptions } from '../dsp1d/shared.js';
import { defineGenerator } from './define.js';

const rate = { kind: 'number', above: 0, default: 1, summary: 'Samples per second' } as const;
const delay = {
  kind: 'integer',
  min: 0,
  default: 0,
  summary: 'Start after this many samples of zero',
} as const;
const wave = {
  rate,
  amplitude: { kind: 'number', default: 1, summary: 'The height of the peak' },
  frequency: { kind: 'number', summary: 'In hertz; a 32nd of the rate unless given' },
} as const;

/** The generators of signals that follow a formula. */
export const shapes = [
  defineGenerator({
    name: 'pulse',
    aliases: ['dgpwl'],
    summary: 'A train of pulses',
    details: `In each period the signal rises linearly from min to max, holds, falls linearly, and rests; whatever passes the end of the period is cut off.
Sample i lies at time (i − delay) / rate, and one that falls on a step takes the value after it. An imaginary part is zero.`,
    examples: ['fieldloom pulse --rate 100 --period 2 --rise 0.2 --width 0.5 --fall 0.6 -o pulses.svg'],
    options: {
      rate,
      min: { kind: 'number', default: 0, summary: 'The value at rest' },
      max: { kind: 'number', default: 1, summary: 'The value that is held' },
      period: { kind: 'number', above: 0, summary: 'In seconds; 64 samples unless given' },
      rise: { kind: 'number', min: 0, default: 0, summary: 'Seconds to rise' },
      width: { kind: 'number', min: 0, summary: 'Seconds to hold; half the period unless given' },
      fall: { kind: 'number', min: 0, default: 0, summary: 'Seconds to fall' },
      delay,
    },
    parameters: ['rate', 'min', 'max', 'period', 'rise', 'fall', 'width', 'delay'],
    generate: (library, options) => library.pulse(options),
  }),
  defineGenerator({
    name: 'sinusoid',
    aliases: ['dgsin'],
    summary: 'A cosine wave',
    details:
      'x[i] = amplitude·cos(2π·(i − delay)·frequency / rate + phase). The imaginary part of a complex wave is the sine of the same angle.',
    examples: ['fieldloom sinusoid --frequency 2 --rate 100 --delay 50 --type complex64 -o wave.svg'],
    options: {
      ...wave,
      phase: { kind: 'number', default: 0, summary: 'In radians' },
      delay,
      sampling: {
        kind: 'choice',
        choices: ['hertz', 'radians'],
        synonyms: { 0: 'radians', 1: 'hertz' },
        default: 'hertz',
        summary: 'With radians, the frequency is in radians per sample and the rate is not used',
      },
    },
    parameters: ['rate', 'amplitude', 'frequency', 'phase', 'delay'],
    generate: (library, options) => library.sinusoid(options),
  }),
  defineGenerator({
    name: 'sinc',
    aliases: ['dgsinc'],
    summary: 'The function sin(u) / u',
    details: `x[i] = amplitude·sin(u) / u, with u = 2π·frequency·(i − delay − centre) / rate. The centre is floor(points / 2), or 0 when aligned left.
An imaginary part is zero.`,
    examples: ['fieldloom sinc --frequency 2 --rate 100 --points 256 -o sinc.svg'],
    options: {
      ...wave,
      delay,
      align: {
        kind: 'choice',
        choices: ['center', 'left'],
        synonyms: { 0: 'center', 1: 'left' },
        default: 'center',
        summary: 'Where the peak lies',
      },
    },
    parameters: ['rate', 'amplitude', 'frequency', 'delay', 'align'],
    generate: (library, options) => library.sinc(options),
  }),
  defineGenerator({
    name: 'window',
    aliases: ['dgwindow'],
    summary: 'A window function',
    details: `${windowFormulas} An imaginary part is zero.`,
    examples: ['fieldloom window --window flat-top --points 101 -o window.svg'],
    options: windowOptions,
    parameters: ['theta', 'damp', 'width'],
    generate: (library, options) => library.window(options),
  }),
];
