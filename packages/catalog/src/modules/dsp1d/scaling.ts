import { defineModule } from '../../module.js';
import { liftOverSignals } from '../../signal-sets/lift.js';
import {
  anyType,
  arithmetic,
  direction,
  load,
  plotSamples,
  signalPorts,
  windowFormulas,
  windowOptions,
} from './shared.js';

const common = { ...signalPorts, load, picture: plotSamples, departures: [anyType] };

const normalize = defineModule({
  ...common,
  name: 'normalize',
  aliases: ['dnormal'],
  summary: 'Bring each signal to a standard size',
  details: `\`peak\`: y = x / max abs(x). \`range\`: y = min + (max − min)·(x − lowest) / (highest − lowest); a constant signal gives \`--min\`.
Complex samples keep their phase while their magnitudes are normalised; a negative \`--min\` then counts as 0, and \`--max\` loses its sign.`,
  examples: ['fieldloom normalize tone.csv --mode range --min -1 --max 1 -o normalized.csv'],
  options: {
    mode: {
      kind: 'choice',
      short: 't',
      choices: ['peak', 'range'],
      synonyms: { 0: 'peak', 1: 'range' },
      default: 'peak',
      summary: 'Divide by the largest magnitude, or map onto a range',
    },
    min: { kind: 'number', summary: 'The low end of the range; 0 unless given' },
    max: { kind: 'number', summary: 'The high end of the range; 1 unless given' },
    arithmetic,
    direction,
  },
  run(dsp, { signals }, options) {
    if (options.mode === 'peak' && (options.min ?? options.max) !== undefined) {
      options.onWarning?.({
        code: 'ignored',
        message: '--min and --max have an effect only with --mode range.',
      });
    }
    return { result: liftOverSignals([signals], options, {}, (x) => dsp.normalize(x, options)) };
  },
});

const scale = defineModule({
  ...common,
  name: 'scale',
  aliases: ['dscale'],
  summary: 'Multiply signals by a factor',
  details: 'y[n] = factor·x[n].',
  examples: ['fieldloom scale tone.csv --factor 0.5 -o halved.csv'],
  options: { factor: { kind: 'number', default: 1, summary: 'The factor' }, direction },
  run: (dsp, { signals }, options) => ({
    result: liftOverSignals([signals], options, {}, (x) => dsp.scale(x, options)),
  }),
});

const applyWindow = defineModule({
  ...common,
  name: 'apply-window',
  aliases: ['dwindow'],
  summary: 'Multiply signals by a window',
  details: `y[n] = w[n]·x[n]. ${windowFormulas}`,
  departures: [anyType, 'The length need not be even.'],
  examples: ['fieldloom apply-window tone.csv --window kaiser --theta 6 -o windowed.svg'],
  options: { ...windowOptions, direction },
  run: (dsp, { signals }, options) => ({
    result: liftOverSignals([signals], options, {}, (x) => dsp.applyWindow(x, options)),
  }),
});

/** The modules that multiply samples. */
export const scaling = [normalize, scale, applyWindow];
