import { defineModule } from '../../module.js';
import { departures, heights, load, maskPort } from './shared.js';

const keptType = 'The type is kept: integers round to nearest and saturate. Bit images are refused.';

/** The least-squares plane. */
export const fitPlane = defineModule({
  name: 'fit-plane',
  aliases: ['vgettilt'],
  summary: 'The least-squares plane through an image',
  details: `Finds the a, b and c that minimise Σ (z − a·x − b·y − c)² over the pixels that are neither masked nor missing. a and b are
per pixel, whatever the pixel size. If those pixels lie on one line, the least steep of the planes that fit is given.
\`--json\` prints \`{ "a", "b", "c" }\`.`,
  departures: [
    'Bit images are taken.',
    '`--band` fits a band other than the first.',
    departures.maskType,
    departures.forcedMap,
  ],
  examples: ['fieldloom fit-plane height.xv', 'fieldloom fit-plane height.xv --mask mask.xv --json'],
  inputs: { heights, mask: maskPort('pixels are not fitted') },
  outputs: { plane: { kind: 'figures', summary: 'a, b and c of a·x + b·y + c' } },
  options: { band: { kind: 'integer', short: 'b', min: 0, default: 0, summary: 'The band to fit, from 0' } },
  load,
  run(surface, inputs, options) {
    const plane = surface.fitPlane(inputs.heights, { ...options, mask: inputs.mask });
    const text = `f(x, y) = a*x + b*y + c\na = ${plane.a}\nb = ${plane.b}\nc = ${plane.c}`;
    return { plane: { figures: plane, text } };
  },
});

/** Subtracts the fitted tilt. */
export const removeTilt = defineModule({
  name: 'remove-tilt',
  aliases: ['vdetilt'],
  summary: 'Level an image by its best-fitting plane',
  details: `Fits a·x + b·y + c to each band, as \`fit-plane\` does, and gives z − a (x − (w − 1)/2) − b (y − (h − 1)/2) for an image of w x h
pixels, so the level at the centre stays. \`--remove-mean\` gives z − a·x − b·y − c. The mask gates both the fit and the change.
${keptType}`,
  departures: [departures.maskType, departures.forcedMap],
  examples: [
    'fieldloom remove-tilt height.xv -o levelled.png',
    'fieldloom remove-tilt height.xv --mask mask.xv --remove-mean -o levelled.xv',
  ],
  inputs: { heights, mask: maskPort('pixels are neither fitted nor changed') },
  outputs: { levelled: { kind: 'image', summary: 'The image without its tilt' } },
  options: {
    removeMean: {
      kind: 'boolean',
      short: 'p',
      summary: 'Subtract the whole plane, which leaves a mean of zero',
    },
  },
  load,
  run: (surface, inputs, options) => ({
    levelled: surface.removeTilt(inputs.heights, { ...options, mask: inputs.mask }),
  }),
});

/** Adds a given tilt. */
export const addTilt = defineModule({
  name: 'add-tilt',
  aliases: ['vtilt'],
  summary: 'Add a plane that is zero at the centre',
  details: `Gives z + a (x − (w − 1)/2) + b (y − (h − 1)/2) in every band of an image of w x h pixels, where a is \`--x-slope\` and b is
\`--y-slope\`. ${keptType}`,
  departures: [departures.maskType, departures.forcedMap],
  examples: ['fieldloom add-tilt height.xv -x 2 -y -0.5 -o tilted.png'],
  inputs: { heights, mask: maskPort('pixels are not changed') },
  outputs: { tilted: { kind: 'image', summary: 'The image with the plane added' } },
  options: {
    xSlope: { kind: 'number', short: 'x', default: 0, summary: 'The rise from one column to the next' },
    ySlope: {
      kind: 'number',
      short: 'y',
      default: 0,
      summary: 'The rise from one row to the next, downwards',
    },
  },
  load,
  run: (surface, inputs, options) => ({
    tilted: surface.addTilt(inputs.heights, { ...options, mask: inputs.mask }),
  }),
});
