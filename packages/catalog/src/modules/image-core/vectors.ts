import { defineModule } from '../../module.js';
import { inputs, load, TAKES_BITS } from './shared.js';

const SHARED_MAPS = 'A shared map is carried. Any other is refused, unless the image has only one band.';

const bandsToVectors = defineModule({
  name: 'bands-to-vectors',
  aliases: ['vband2vect'],
  summary: "Turn each band into one pixel's vector",
  details: `B bands of R rows and C columns give one row of B pixels, each of R·C values: out(b, 0, y·C + x) = in(x, y, b).
The result records R as its subrow size, so \`vectors-to-bands\` undoes this. ${SHARED_MAPS}`,
  examples: ['fieldloom bands-to-vectors ball.rgb.xv -o band-vectors.xv'],
  inputs,
  outputs: { result: { kind: 'image', summary: 'A pixel for each band' } },
  load,
  run: (library, { image }, options) => ({ result: library.bandsToVectors(image, options) }),
});

const vectorsToBands = defineModule({
  name: 'vectors-to-bands',
  aliases: ['vect2band'],
  summary: "Turn each pixel's vector into a band",
  details: `With subrow size R, a vector of D values fills a band of R rows and C = D / R columns: out(x, y, p) is value y·C + x
of pixel p, pixels being counted along rows. So 5 vectors of 20 values with subrow size 2 give 5 bands of 2 rows and 10 columns.
${SHARED_MAPS}`,
  departures: [TAKES_BITS, 'The map of a one-band image counts as shared, whatever its scheme.'],
  examples: ['fieldloom vectors-to-bands vectors.xv -o vector-bands.xv'],
  inputs,
  outputs: { result: { kind: 'image', summary: 'A band for each pixel' } },
  options: {
    subrow: { kind: 'integer', min: 1, summary: "Rows in each band; the header's subrow size unless given" },
  },
  load,
  run: (library, { image }, options) => ({ result: library.vectorsToBands(image, options) }),
});

const vectorsToRows = defineModule({
  name: 'vectors-to-rows',
  aliases: ['vect2row'],
  summary: "Write each pixel's vector as a row of one band",
  details: `out(b, y·width + x) = in(x, y, b), and the result records the input's width as its subrow size. With \`--row\` or
\`--column\` (the other is then 0) the result is that one vector, and records its pixel as the origin. A shared map is carried.`,
  departures: [TAKES_BITS],
  examples: [
    'fieldloom vectors-to-rows vectors.xv -o vector-rows.npy',
    'fieldloom vectors-to-rows ball.rgb.xv --row 32 --column 48 -o one-vector.xv',
  ],
  inputs,
  outputs: { result: { kind: 'image', summary: 'A row for each pixel' } },
  options: {
    row: { kind: 'integer', min: 0, summary: 'Take only one vector, from this row' },
    column: { kind: 'integer', min: 0, summary: 'Take only one vector, from this column' },
  },
  load,
  run: (library, { image }, options) => ({ result: library.vectorsToRows(image, options) }),
});

/** Modules that exchange pixels and bands. */
export const vectorModules = [bandsToVectors, vectorsToBands, vectorsToRows];
