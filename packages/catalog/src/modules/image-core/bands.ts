import { defineModule } from '../../module.js';
import { inputs, load, TAKES_BITS } from './shared.js';

const extractBand = defineModule({
  name: 'extract-band',
  aliases: ['vbandspt1'],
  summary: 'One band of an image',
  details: `out(x, y) = in(x, y, band). The band's table of the map comes with it, as a per-band map whatever the input's
scheme. The comment gains a line that names the band and the file.`,
  examples: ['fieldloom vbandspt1 -i ball.rgb.xv -o ball.b.xv -b 2'],
  inputs,
  outputs: { result: { kind: 'image', summary: 'The band' } },
  options: { band: { kind: 'integer', short: 'b', min: 0, default: 0, summary: 'The band, from 0' } },
  load,
  run: (library, { image }, options) => ({ result: library.extractBand(image, options) }),
});

const splitBands = defineModule({
  name: 'split-bands',
  aliases: ['vbandspt3'],
  summary: 'Three consecutive bands as three images',
  details: `The outputs are bands b, b + 1 and b + 2, each as \`extract-band\` gives it. If no output is named, they are saved
beside the input: \`ball.xv\` gives \`ball.1.xv\`, \`ball.2.xv\` and \`ball.3.xv\`.`,
  departures: [
    "The first band is 0 unless given; the manual's 1 fails on an RGB image.",
    'If some outputs are named, only those are saved.',
  ],
  examples: ['fieldloom split-bands ball.rgb.xv -o1 ball-red.xv -o2 ball-green.xv -o3 ball-blue.xv'],
  inputs: { image: { kind: 'image', summary: 'An image of at least three bands' } },
  outputs: {
    first: { kind: 'image', suffix: '.1', summary: 'The first of the three bands' },
    second: { kind: 'image', suffix: '.2', summary: 'The second' },
    third: { kind: 'image', suffix: '.3', summary: 'The third' },
  },
  options: { band: { kind: 'integer', short: 'b', min: 0, default: 0, summary: 'The first band, from 0' } },
  load,
  run(library, { image }, options) {
    const [first, second, third] = library.splitBands(image, options);
    return { first, second, third };
  },
});

const combineBands = defineModule({
  name: 'combine-bands',
  aliases: ['vbandcomb'],
  summary: 'Stack the bands of several images',
  details: `The result has the bands of the first image, then those of the second, and so on. The images need one size and one
sample type. The comment, origin and pixel size are the first image's, and the locations those of the first that has any.

If every image has a map, all of one size and type, each band keeps its table. Otherwise the maps are left out with a warning,
or refused if one is marked as required.`,
  examples: ['fieldloom combine-bands ball.rgb.xv ball.rgb.xv -o six-bands.xv'],
  inputs: { images: { kind: 'image', many: true, summary: 'Images of one size and type' } },
  outputs: { result: { kind: 'image', summary: 'All their bands' } },
  load,
  run: (library, { images }, options) => ({ result: library.combineBands(images, options) }),
});

const fromZero = { kind: 'integer', min: 0, default: 0 } as const;

const mosaicToBands = defineModule({
  name: 'mosaic-to-bands',
  aliases: ['vmos2band'],
  summary: 'Turn the tiles of a mosaic into bands',
  details: `Inside the outer border, whole tiles are numbered from left to right and then down. Band k is tile
y·across + x + k·(skip + 1) without its own border, so it has tile-width − 2·tile-border columns, and rows likewise.
The map is carried. Explicit locations are refused, as is a count that the mosaic cannot supply.`,
  departures: [TAKES_BITS, 'A mosaic of several bands gives all the bands of each tile in turn.'],
  examples: [
    'fieldloom mosaic-to-bands ball.xv --tile-width 32 --tile-height 32 --tile-border 1 -o tiles.xv',
  ],
  inputs,
  outputs: { result: { kind: 'image', summary: 'A band for each tile' } },
  options: {
    tileWidth: { kind: 'integer', min: 1, required: true, summary: 'Columns of a tile, with its border' },
    tileHeight: { kind: 'integer', min: 1, required: true, summary: 'Rows of a tile, with its border' },
    tileBorder: { ...fromZero, summary: 'Pixels to remove from each side of each tile' },
    border: { ...fromZero, summary: 'Pixels to remove from each side of the mosaic' },
    x: { ...fromZero, short: 'x', summary: "The first tile's column, counted in tiles" },
    y: { ...fromZero, short: 'y', summary: "The first tile's row, counted in tiles" },
    skip: { ...fromZero, summary: 'Tiles to pass over after each one taken' },
    count: { kind: 'integer', min: 1, summary: 'Tiles to take; all that remain unless given' },
  },
  load,
  run: (library, { image }, options) => ({ result: library.mosaicToBands(image, options) }),
});

/** Modules that pick and stack bands. */
export const bandModules = [extractBand, splitBands, combineBands, mosaicToBands];
