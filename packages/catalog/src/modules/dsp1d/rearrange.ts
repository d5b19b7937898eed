import { defineModule } from '../../module.js';
import { liftOverSignals, perSignalNumbers } from '../../signal-sets/lift.js';
import { anyType, arithmetic, direction, load, plotSamples, signalPorts } from './shared.js';

const fill = {
  real: { kind: 'number', default: 0, summary: 'The value that is filled in' },
  imaginary: { kind: 'number', default: 0, summary: 'Its imaginary part, for complex samples' },
} as const;

const common = { ...signalPorts, load, picture: plotSamples, departures: [anyType] };

const padSignal = defineModule({
  ...common,
  name: 'pad-signal',
  aliases: ['dcpad'],
  summary: 'Lengthen signals with a constant',
  details:
    'y[offset + n] = x[n], and the constant elsewhere. A length below that of the signal plus the offset is an error.',
  examples: ['fieldloom pad-signal tone.csv --length 512 --offset 56 -o padded.csv'],
  options: {
    length: { kind: 'integer', min: 1, summary: "The new length; the signal's plus the offset unless given" },
    offset: { kind: 'integer', min: 0, default: 0, summary: 'How many samples come before the signal' },
    ...fill,
    direction,
  },
  run: (dsp, { signals }, options) => ({
    result: liftOverSignals([signals], options, { moves: true }, (x) => dsp.padSignal(x, options)),
  }),
});

const extractSignal = defineModule({
  ...common,
  name: 'extract-signal',
  aliases: ['dextract'],
  summary: 'Cut a stretch out of signals',
  details: 'y[n] = x[start + n]. A stretch that would pass the end is an error.',
  examples: ['fieldloom extract-signal tone.csv --start 100 --length 50 -o stretch.csv'],
  options: {
    start: { kind: 'integer', min: 0, default: 0, summary: 'The first sample, from 0' },
    length: { kind: 'integer', min: 1, summary: 'How many samples; to the end unless given' },
    direction,
  },
  run: (dsp, { signals }, options) => ({
    result: liftOverSignals([signals], options, { moves: true }, (x) => dsp.extractSignal(x, options)),
  }),
});

const insertSignal = defineModule({
  ...common,
  name: 'insert-signal',
  aliases: ['dinsert'],
  summary: 'Open signals and put others in',
  details: `The result is x[0 … start − 1], then the piece, then the rest of x, so its length is the sum of both.
\`--append\` overrides \`--starts\`, which overrides \`--start\`. Samples with explicit locations are refused.`,
  departures: [
    anyType,
    'Inputs of different types give the type that holds both.',
    'One piece may go into every signal.',
  ],
  examples: ['fieldloom insert-signal tone.csv kernel.csv --start 200 -o spliced.csv'],
  inputs: {
    ...signalPorts.inputs,
    pieces: { kind: 'signals', summary: 'A piece for each signal, or one for all' },
    starts: { kind: 'image', named: true, optional: true, summary: 'A start for each signal' },
  },
  options: {
    start: { kind: 'integer', min: 0, default: 0, summary: 'How many samples come before the piece' },
    append: { kind: 'boolean', summary: 'Put the piece at the end' },
    direction,
  },
  run(dsp, { signals, pieces, starts }, options) {
    const each =
      starts && !options.append
        ? perSignalNumbers(starts, '--starts', signals, options.direction)
        : undefined;
    const { append, limits } = options;
    return {
      result: liftOverSignals(
        [signals, pieces],
        options,
        { moves: true, evenlySpaced: true },
        (x, piece, i) => dsp.insertSignal(x, piece, { start: each?.[i] ?? options.start, append, limits }),
      ),
    };
  },
});

const mirror = defineModule({
  ...common,
  name: 'mirror',
  aliases: ['dmirror'],
  summary: 'Extend signals to the left by their reflection',
  details: `1 2 3 gives 3 2 1 2 3: N samples become 2N − 1. Under complex arithmetic the reflection is the conjugate.
A band of one column stays a column. Any other becomes one row, since 2N − 1 divides by neither of its sides.`,
  examples: ['fieldloom mirror tone.csv -o mirrored.svg'],
  options: { arithmetic, direction },
  run: (dsp, { signals }, options) => ({
    result: liftOverSignals([signals], options, { moves: true }, (x) => dsp.mirror(x, options)),
  }),
});

const shift = defineModule({
  ...common,
  name: 'shift',
  aliases: ['dshift'],
  summary: 'Shift or rotate signals',
  details: 'y[n] = x[n − by], so a positive shift moves to the right. `--shifts` overrides `--by`.',
  examples: ['fieldloom shift tone.csv --by -25 --wrap -o rotated.csv'],
  inputs: {
    ...signalPorts.inputs,
    shifts: { kind: 'image', named: true, optional: true, summary: 'A shift for each signal' },
  },
  options: {
    by: { kind: 'integer', default: 0, summary: 'How many samples to the right' },
    wrap: { kind: 'boolean', summary: 'Bring samples that leave at one end back at the other' },
    ...fill,
    direction,
  },
  run(dsp, { signals, shifts }, options) {
    const each = shifts && perSignalNumbers(shifts, '--shifts', signals, options.direction);
    const { wrap, real, imaginary, limits } = options;
    return {
      result: liftOverSignals([signals], options, { moves: true }, (x, _, i) =>
        dsp.shift(x, { by: each?.[i] ?? options.by, wrap, real, imaginary, limits }),
      ),
    };
  },
});

const subsample = defineModule({
  ...common,
  name: 'subsample',
  aliases: ['dsubsamp'],
  summary: 'Keep every n-th sample of signals',
  details:
    'y[n] = x[start + n·(skip + 1)], with no filter against aliasing. Samples with explicit locations are refused.',
  examples: ['fieldloom subsample tone.csv --skip 2 -o thinned.csv'],
  options: {
    skip: {
      kind: 'integer',
      min: 0,
      default: 1,
      summary: 'How many samples are left out between two that are kept',
    },
    start: { kind: 'integer', min: 0, default: 0, summary: 'The first sample, from 0' },
    direction,
  },
  run: (dsp, { signals }, options) => ({
    result: liftOverSignals([signals], options, { moves: true, evenlySpaced: true }, (x) =>
      dsp.subsample(x, options),
    ),
  }),
});

/** The modules that only move samples. */
export const rearranging = [padSignal, extractSignal, insertSignal, mirror, shift, subsample];
