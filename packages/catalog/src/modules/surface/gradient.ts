import type { Image } from '@fieldloom/core';
import { defineModule, type Picture } from '../../module.js';
import { departures, heights, load, pixelSize } from './shared.js';

const stencil = {
  kind: 'choice',
  choices: ['central', 'horn'],
  default: 'central',
  summary: "Differences over four neighbours, or Horn's over eight, as in gdaldem",
} as const;

/** An image has no name for its values, so its figure is given one. */
function labelled(data: Image | undefined, label: string): Picture | undefined {
  return data?.bands === 1 ? { layers: [{ data, label }], keepsPixels: true } : undefined;
}

/** Slope and aspect. */
export const slope = defineModule({
  name: 'slope',
  aliases: ['vslope'],
  summary: 'The steepness and the direction of a surface',
  details: `With p = dz/dx and q = dz/dy, the slope is atan √(p² + q²), or 100 √(p² + q²) in percent. The aspect is atan2(−q, p),
from 0 up to a full turn: it points uphill and runs anticlockwise from east, with north at the top. Quadrants are 24 sectors of
15 degrees: 1 is centred on east, 7 on north, 13 on west and 19 on south.

The derivatives are central differences, one-sided at the borders, and 0 along an axis of one pixel. \`--stencil horn\` averages three
neighbouring differences with weights 1, 2, 1. A missing height gives NaN at its own pixel and wherever the stencil reads it.
A map that is not forced passes to the results as it is.

\`--stencil horn\` gives the values of \`gdaldem slope -compute_edges\`, and with \`--facing downhill\` those of
\`gdaldem aspect -trigonometric -compute_edges\`; a compass bearing is (450 − aspect) mod 360. There are three differences. gdaldem halves
p at the four corner pixels. Its aspect takes pixels to be square. And it adds float32 heights before it subtracts them, so its aspect
carries rounding noise where the ground is nearly level.`,
  departures: [
    departures.anyType,
    'A pixel size of zero counts as 1, with a warning; the manual refuses it.',
    "The manual's text calls the aspect clockwise, but its example and its table run anticlockwise. They are followed.",
    'Of a file with several images, `--step` chooses one; the manual refuses such a file.',
  ],
  examples: [
    'fieldloom slope height.xv -o1 slope.png -o2 aspect.png',
    'fieldloom slope height.tif --stencil horn --facing downhill -o1 slope.tif -o2 aspect.tif',
    'fieldloom vslope -i height.xv -os 2 -to 2 -o1 slope-percent.xv -o2 aspect-quadrants.xv',
  ],
  inputs: { heights },
  outputs: {
    slope: { kind: 'image', optional: true, summary: 'The steepness' },
    aspect: { kind: 'image', optional: true, summary: 'The direction' },
  },
  options: {
    slopeUnit: {
      kind: 'choice',
      short: 'os',
      choices: ['degrees', 'radians', 'percent'],
      synonyms: { 0: 'degrees', 1: 'radians', 2: 'percent' },
      default: 'degrees',
      summary: 'The unit of the slope',
    },
    aspectUnit: {
      kind: 'choice',
      short: 'to',
      choices: ['degrees', 'radians', 'quadrants'],
      synonyms: { 0: 'degrees', 1: 'radians', 2: 'quadrants' },
      default: 'degrees',
      summary: 'The unit of the aspect',
    },
    facing: {
      kind: 'choice',
      choices: ['uphill', 'downhill'],
      default: 'uphill',
      summary: 'The way that the aspect points; downhill is the sense of GIS programs',
    },
    flat: { kind: 'number', summary: 'The aspect of level ground; -1, or 25 for quadrants, unless given' },
    stencil,
    pixelSize,
  },
  load,
  run: (surface, inputs, options) =>
    surface.slope(inputs.heights, {
      ...options,
      outputs: (['slope', 'aspect'] as const).filter(options.wants),
    }),
  picture: (ports, { slopeUnit, aspectUnit }, { output }) =>
    output === 'slope'
      ? labelled(ports.slope, `slope (${slopeUnit})`)
      : labelled(ports.aspect, `aspect (${aspectUnit})`),
});

/** Normals and their angle from the vertical. */
export const normals = defineModule({
  name: 'normals',
  aliases: ['vsurf'],
  summary: 'The unit normals of a surface, and their angle from the vertical',
  details: `With p = dz/dx and q = dz/dy, found as in \`slope\`, the normal is (−p, −q, 1) / √(p² + q² + 1), and the angle is
atan √(p² + q²) in degrees. y runs down the image. Each band of heights gives three adjacent bands: x, y and z. A map is dropped.`,
  departures: [departures.anyType, departures.forcedMap],
  examples: ['fieldloom normals height.xv -o1 normals.xv -o2 normals-angle.png'],
  inputs: { heights },
  outputs: {
    normals: { kind: 'image', optional: true, summary: 'The x, y and z of each normal, as bands' },
    angle: { kind: 'image', optional: true, summary: 'The angle from the vertical, in degrees' },
  },
  options: { stencil, pixelSize },
  load,
  run: (surface, inputs, options) =>
    surface.normals(inputs.heights, {
      ...options,
      outputs: (['normals', 'angle'] as const).filter(options.wants),
    }),
  picture: ({ angle }, _, { output }) =>
    output === 'angle' ? labelled(angle, 'angle (degrees)') : undefined,
});
