import { defineModule } from '../../module.js';
import { inputs, load } from './shared.js';

const choices = ['bit', 'uint8', 'int16', 'int32', 'float32', 'float64', 'complex64', 'complex128'] as const;

/** The names that Khoros gives the types, and their numbers in VIFF. */
const synonyms = {
  ...{ byte: 'uint8', short: 'int16', int: 'int32', float: 'float32', double: 'float64' },
  ...{ complex: 'complex64', dcomplex: 'complex128' },
  ...{ 0: 'bit', 1: 'uint8', 2: 'int16', 4: 'int32', 5: 'float32', 6: 'complex64', 9: 'float64' },
  10: 'complex128',
};

const convertType = defineModule({
  name: 'convert-type',
  aliases: ['vconvert'],
  summary: 'Change the sample type, with scaling or normalisation',
  details: `Each sample v is mapped in double precision, then rounded to the new type:

| Option | Result |
| --- | --- |
| None | v; but from bit to uint8, 0 or 255 |
| \`--scale S\` | v·S |
| \`--normalize N\`, to uint8 | (v − min) / (max − min) · 255, whatever N is; 0 if max = min |
| \`--normalize N\`, to any other type | v / max · N; 0 if max = 0 |

min and max are over the finite values of the whole image, or of each band with \`--per-band\`. From complex to complex, max is
the greatest magnitude. A negative max changes the signs, since it too becomes N. Scaling and normalising exclude each other.

Integers saturate, and NaN becomes 0 with a warning. A bit is set by any value but 0 and NaN. A real type takes the real part
of complex samples. The map is carried as it is.`,
  examples: [
    'fieldloom convert-type height.xv --type byte --normalize 255 -o height-bytes.png',
    'fieldloom convert-type ball.rgb.xv -t float32 -s 0.5 -o ball-halved.xv',
  ],
  inputs,
  outputs: { result: { kind: 'image', summary: 'The image in the new type' } },
  options: {
    type: { kind: 'choice', short: 't', choices, synonyms, required: true, summary: 'The new sample type' },
    scale: { kind: 'number', short: 's', summary: 'Multiply every sample by this' },
    normalize: {
      kind: 'number',
      short: 'n',
      summary: 'Scale the greatest value to this; for uint8, stretch the range onto 0 to 255',
    },
    perBand: { kind: 'boolean', short: 'b', summary: 'Normalise each band on its own' },
  },
  load,
  run: (library, { image }, options) => ({ result: library.convertType(image, options) }),
});

const upcast = defineModule({
  name: 'upcast',
  aliases: ['vcast'],
  summary: 'Bring images to one sample type without narrowing any',
  details: `Types rise in the order ${choices.join(', ')}. Every image takes the highest type among them, or \`--type\` if that
is no lower. Values and maps stay as they are, so a set bit becomes 1. There is a warning if single precision rounds an int32 value.`,
  departures: ['float64 with complex64 gives complex128, since neither holds the other.'],
  examples: ['fieldloom upcast mask.xv height.xv -o1 upcast-mask.xv -o2 upcast-height.xv'],
  inputs: { images: { kind: 'image', many: true, summary: 'Images of any sizes and types' } },
  outputs: { results: { kind: 'image', many: true, summary: 'The images, in the same order' } },
  options: {
    type: {
      kind: 'choice',
      short: 't',
      choices: ['auto', ...choices],
      synonyms: { ...synonyms, '-1': 'auto' },
      default: 'auto',
      summary: 'The sample type; auto is the highest among the images',
    },
  },
  load,
  run: (library, { images }, { type, ...options }) => ({
    results: library.upcast(images, { ...options, type: type === 'auto' ? undefined : type }),
  }),
});

const applyMap = defineModule({
  name: 'apply-map',
  aliases: ['vmapdata'],
  summary: "Send samples through the image's map",
  details: `With a map of K columns, out(x, y, b·K + k) is column k of entry in(x, y, b) in band b's table. The result has the
map's type, and no map. Samples are rounded to choose an entry; one outside the table is an error. An image without a map passes
through, with a warning.`,
  examples: [
    'fieldloom apply-map ball.xv -o ball-colors.xv',
    'fieldloom apply-map ball.xv --remove -o ball-indices.xv',
  ],
  inputs: { image: { kind: 'image', summary: 'An image with a map' } },
  outputs: { result: { kind: 'image', summary: 'The image without a map' } },
  options: { remove: { kind: 'boolean', summary: 'Drop the map and keep the samples as they are' } },
  load,
  run: (library, { image }, options) => ({ result: library.applyMap(image, options) }),
});

/** Modules that change what a sample is. */
export const typeModules = [convertType, upcast, applyMap];
