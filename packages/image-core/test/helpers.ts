import { readFileSync } from 'node:fs';
import { arrayTypes, sampleLayouts } from '@fieldloom/core/internal';
import { seededRandom, thrown } from '@fieldloom/testing';
import fc from 'fast-check';

export const expected = JSON.parse(readFileSync(new URL('fixtures/expected.json', import.meta.url), 'utf8'));
export const types = Object.keys(sampleLayouts);

export function image(type, [width, height = 1, bands = 1], values, header = {}) {
  return {
    width,
    height,
    bands,
    type,
    data: new arrayTypes[sampleLayouts[type].valueType](values),
    ...header,
  };
}

export const row = (type, values, header) =>
  image(type, [values.length / sampleLayouts[type].parts], values, header);
export const count = (length) => Array.from({ length }, (_, i) => i);
export const list = ({ data }) => [...data];
export const cube = image('float64', [5, 3, 2], expected.cube);
export const failure = (action) => thrown(action).message;

export function noise(type, sizes, seed = 1) {
  const random = seededRandom(seed);
  const length = sizes.reduce((a, b) => a * b, sampleLayouts[type].parts);
  return image(
    type,
    sizes,
    count(length).map(() => (type === 'bit' ? 2 * random() : 200 * random() - 50)),
  );
}

const size = fc.constantFrom(1, 2, 3, 4, 7, 13);
export const anyImage = fc
  .tuple(fc.constantFrom(...types), fc.tuple(size, size, size), fc.nat())
  .map((parts) => noise(...parts));

/** A map of two entries and one column. */
export const map = (scheme, values, rest) => ({
  scheme,
  type: 'uint8',
  entries: 2,
  columns: 1,
  data: Uint8Array.from(values),
  ...rest,
});

/** Runs `action` with options that collect warnings. */
export function warned(action) {
  const messages = [];
  const result = action({ onWarning: ({ message }) => messages.push(message) });
  return { result, warnings: messages.join('\n') };
}
