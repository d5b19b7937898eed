import { FieldloomError, type Image, type RunOptions } from '@fieldloom/core';
import { checkImage, counted, describeImage, sampleLayouts } from '@fieldloom/core/internal';
import { bandOf } from './heights.js';

/** Options of the functions that a mask can gate. */
export interface MaskOptions extends RunOptions {
  /** Of the image's size, with one band or one for each of the image's. Pixels where it is 0 or NaN are left out. */
  readonly mask?: Image;
}

function checkMask(mask: Image, { width, height, bands }: Image): void {
  checkImage(mask);
  const fits = mask.width === width && mask.height === height && (mask.bands === 1 || mask.bands === bands);
  if (fits && sampleLayouts[mask.type].parts === 1) return;
  const needed = `${width} x ${height} pixels, ${bands > 1 ? '1 or ' : ''}${counted(bands, 'band')} of a real type`;
  throw new FieldloomError('bad-input', `the mask must be ${needed}, but is ${describeImage(mask)}.`);
}

/** For one band of `image`: 1 at each pixel that the mask lets through, and else 0. */
export function gateOf(mask: Image | undefined, image: Image, band: number): Uint8Array {
  const gate = new Uint8Array(image.width * image.height);
  if (!mask) return gate.fill(1);
  checkMask(mask, image);
  const values = bandOf(mask, band % mask.bands);
  for (let i = 0; i < gate.length; i++) gate[i] = values[i] ? 1 : 0;
  return gate;
}
