import { readFileSync } from 'node:fs';
import { arrayTypes, sampleLayouts } from '@fieldloom/core/internal';

export const expected = JSON.parse(
  readFileSync(new URL('fixtures/expected.json', import.meta.url), 'utf8'),
  (_, value) => value ?? NaN,
);

/** An image whose samples are `valueAt(x, y, band)`. */
export function imageOf(width, height, valueAt, { type = 'float32', bands = 1, ...header } = {}) {
  const data = new arrayTypes[sampleLayouts[type].valueType](width * height * bands).map((_, i) =>
    valueAt(i % width, Math.floor(i / width) % height, Math.floor(i / (width * height))),
  );
  return { width, height, bands, type, data, ...header };
}

export const terrain = (header) =>
  imageOf(11, 9, (x, y) => expected.heights[11 * y + x], { pixelSize: [30, 20], ...header });

export const mask = imageOf(11, 9, (x, y) => expected.mask[11 * y + x], { type: 'uint8' });

/** What `action` returns, and the warnings that it gives. */
export function withWarnings(action) {
  const warnings = [];
  return { result: action(({ message }) => warnings.push(message)), warnings };
}
