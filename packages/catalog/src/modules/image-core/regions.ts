import { defineModule } from '../../module.js';
import { inputs, load, TAKES_BITS } from './shared.js';

const width = { kind: 'integer', short: 'w', min: 1 } as const;
const height = { kind: 'integer', short: 'h', min: 1 } as const;
const x = { kind: 'integer', short: 'x', min: 0 } as const;
const y = { kind: 'integer', short: 'y', min: 0 } as const;
const dropMap = { kind: 'boolean', summary: 'Leave the map out' } as const;
const padding = {
  real: { kind: 'number', default: 0, summary: 'The value of new pixels' },
  imaginary: { kind: 'number', default: 0, summary: 'Its imaginary part, for complex samples' },
} as const;

const crop = defineModule({
  name: 'crop',
  aliases: ['vextract'],
  summary: 'A rectangle of an image',
  details: `out(i, j) = in(x + i, y + j). A rectangle that passes the edge is clipped, with a warning; one that is larger than the
image, or starts outside it, is an error. The result records (x, y) as its origin, where \`insert\` puts it back. Explicit
locations are cropped too.`,
  examples: ['fieldloom crop ball.rgb.xv --x 16 --y 8 --width 48 --height 40 -o cropped.png'],
  inputs,
  outputs: { result: { kind: 'image', summary: 'The rectangle' } },
  options: {
    x: { ...x, default: 0, summary: 'The first column to keep' },
    y: { ...y, default: 0, summary: 'The first row to keep' },
    width: { ...width, summary: 'Columns to keep; up to the edge unless given' },
    height: { ...height, summary: 'Rows to keep; up to the edge unless given' },
    dropMap,
  },
  load,
  run: (library, { image }, options) => ({ result: library.crop(image, options) }),
});

const cropCenter = defineModule({
  name: 'crop-center',
  aliases: ['vextcent'],
  summary: 'The middle of an image',
  details: `As \`crop\`, starting at floor((size − wanted) / 2) along each axis. A rectangle larger than the image is an error.`,
  departures: [TAKES_BITS],
  examples: ['fieldloom crop-center ball.xv -w 32 -h 32 -o middle.png'],
  inputs,
  outputs: { result: { kind: 'image', summary: 'The middle' } },
  options: {
    width: { ...width, summary: 'Columns to keep; all unless given' },
    height: { ...height, summary: 'Rows to keep; all unless given' },
    dropMap,
  },
  load,
  run: (library, { image }, options) => ({ result: library.cropCenter(image, options) }),
});

const insert = defineModule({
  name: 'insert',
  aliases: ['vinsert'],
  summary: 'Write one image over part of another',
  details: `out(x + i, y + j) = piece(i, j), and elsewhere the base. If the piece overhangs, the base is first padded to the right and
below, as by \`pad\`. The images need the same type and number of bands. The map and the rest of the header are the base's.
A piece that records no origin goes at (0, 0) unless told otherwise.`,
  examples: [
    'fieldloom insert height.xv piece.xv -o patched.xv',
    'fieldloom insert height.xv piece.xv --x 150 --y 115 --real 500 -o overhang.png',
  ],
  inputs: {
    base: { kind: 'image', summary: 'The image to write over' },
    piece: { kind: 'image', summary: 'The image to place' },
  },
  outputs: { result: { kind: 'image', summary: 'The base with the piece' } },
  options: {
    x: { ...x, summary: "The column of the piece's corner; its recorded origin unless given" },
    y: { ...y, summary: "The row of the piece's corner; its recorded origin unless given" },
    ...padding,
  },
  load,
  run: (library, { base, piece }, options) => ({ result: library.insert(base, piece, options) }),
});

const pad = defineModule({
  name: 'pad',
  aliases: ['vpad'],
  summary: 'Place an image on a larger one of constant value',
  details: `out(x + i, y + j) = in(i, j), and elsewhere the pad value, rounded and saturated to the sample type. The image must fit.
Without a size, the offsets make an even border. Explicit locations are left out, since the new pixels have none.`,
  departures: [TAKES_BITS],
  examples: [
    'fieldloom pad ball.rgb.xv --x 8 --y 8 --real 255 -o framed.png',
    'fieldloom pad waves.xv --width 128 --height 64 -o waves-padded.xv',
  ],
  inputs,
  outputs: { result: { kind: 'image', summary: 'The padded image' } },
  options: {
    width: { ...width, summary: "Columns of the result; the image's plus 2x unless given" },
    height: { ...height, summary: "Rows of the result; the image's plus 2y unless given" },
    x: { ...x, default: 0, summary: 'New columns on the left' },
    y: { ...y, default: 0, summary: 'New rows on top' },
    ...padding,
  },
  load,
  run: (library, { image }, options) => ({ result: library.pad(image, options) }),
});

const sampleLine = defineModule({
  name: 'sample-line',
  aliases: ['vsamp'],
  summary: 'The profile of an image along a line',
  details: `Sample k of n is the bilinear value at (x1, y1) + k / (n − 1) · (x2 − x1, y2 − y1), so both ends are exact. They may be
fractional, and must lie within the image. NaN reaches only the samples that give it some weight. The result is one row with the
image's bands, and its pixel size is the distance between samples. Explicit locations are interpolated too. A picture of the
result is a line plot.`,
  departures: ['Every sample type and any number of bands are accepted, and double precision is kept.'],
  examples: ['fieldloom sample-line height.xv --x1 0 --y1 60 --x2 160 --y2 60 -n 200 -o profile.svg'],
  inputs,
  outputs: { profile: { kind: 'image', summary: 'One row of samples' } },
  options: {
    x1: { kind: 'number', short: 'x1', default: 0, summary: 'The column of the start' },
    y1: { kind: 'number', short: 'y1', default: 0, summary: 'The row of the start' },
    x2: { kind: 'number', short: 'x2', summary: 'The column of the end; the last unless given' },
    y2: { kind: 'number', short: 'y2', summary: 'The row of the end; the last unless given' },
    points: {
      kind: 'integer',
      short: 'n',
      min: 1,
      summary: 'Samples, both ends included; about one per pixel unless given',
    },
  },
  load,
  run: (library, { image }, options) => ({ profile: library.sampleLine(image, options) }),
  picture: ({ profile }) => ({
    layers: [{ ...profile, locations: undefined }],
    options: { xLabel: 'distance' },
  }),
});

/** Modules that cut and place parts of images. */
export const regionModules = [crop, cropCenter, insert, pad, sampleLine];
