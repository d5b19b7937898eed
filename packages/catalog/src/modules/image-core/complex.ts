import { defineModule } from '../../module.js';
import { load, TAKES_BITS } from './shared.js';

const part = {
  kind: 'choice',
  short: 't',
  choices: ['real', 'imaginary', 'magnitude', 'phase'],
  synonyms: { 1: 'real', 2: 'imaginary', 3: 'magnitude', 4: 'phase' },
  default: 'real',
} as const;

const complexToReal = defineModule({
  name: 'complex-to-real',
  aliases: ['vctor'],
  summary: 'One part of complex samples',
  details: `Of a + ib: a, b, the magnitude √(a² + b²), or the phase atan2(b, a) in radians from −π to π. complex64 gives float32 and
complex128 gives float64. Real samples are refused.`,
  examples: ['fieldloom complex-to-real waves.xv --part phase -o waves-phase.png'],
  inputs: { image: { kind: 'image', summary: 'A complex image' } },
  outputs: { result: { kind: 'image', summary: 'A real image' } },
  options: { part: { ...part, summary: 'The part to take' } },
  load,
  run: (library, { image }, options) => ({ result: library.complexToReal(image, options) }),
});

const realToComplex = defineModule({
  name: 'real-to-complex',
  aliases: ['vrtoc'],
  summary: 'Complex samples from one or two real images',
  details: `The result is real + i·imaginary, or magnitude·exp(i·phase) with the phase in radians. \`--part\` says what the first
image is, and the second is its partner. Without a second image a magnitude is 1 and any other part 0. The result is complex128 if
either image is float64, and else complex64. Complex images and images with maps are refused.`,
  departures: [TAKES_BITS],
  examples: ['fieldloom real-to-complex mask.xv height.xv --part magnitude -o from-parts.xv'],
  inputs: {
    image: { kind: 'image', summary: 'A real image' },
    partner: { kind: 'image', optional: true, summary: 'The other part, of the same size' },
  },
  outputs: { result: { kind: 'image', summary: 'A complex image' } },
  options: { part: { ...part, summary: 'What the first image is' } },
  load,
  run: (library, { image, partner }, options) => ({ result: library.realToComplex(image, partner, options) }),
});

const polar = defineModule({
  name: 'polar',
  aliases: ['vrect2pol'],
  summary: 'Rectangular coordinates to polar, or back',
  details: `(x, y) becomes (√(x² + y²), atan2(y, x)), in radians; the inverse takes (r, θ) to (r·cos θ, r·sin θ). A complex sample is
one pair. Real samples pair up consecutively along each signal, whose length must be even: a pixel's vector, or a whole band row
after row. An image of one band is one signal in either direction.`,
  departures: ['Every sample type is accepted, and double precision is kept.'],
  examples: [
    'fieldloom polar waves.xv -o waves-polar.xv',
    'fieldloom polar vectors.xv --inverse -o rectangular.xv',
  ],
  inputs: { image: { kind: 'signals', summary: 'Complex samples, or real ones in pairs' } },
  outputs: { result: { kind: 'signals', summary: 'The converted pairs' } },
  options: {
    inverse: { kind: 'boolean', summary: 'Convert from polar to rectangular' },
    direction: {
      kind: 'choice',
      short: 'd',
      choices: ['vector', 'band'],
      synonyms: { 0: 'vector', 1: 'band' },
      default: 'vector',
      summary: "Pair real samples along each pixel's vector, or within each band",
    },
  },
  load,
  run: (library, { image }, options) => ({ result: library.polar(image, options) }),
});

/** Modules for complex samples and coordinate pairs. */
export const complexModules = [complexToReal, realToComplex, polar];
