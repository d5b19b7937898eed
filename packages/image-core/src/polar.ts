import type { FloatArray, Image, RunOptions } from '@fieldloom/core';
import { checkChoice, counted } from '@fieldloom/core/internal';
import { loseMap } from './header.js';
import { asFloats, convertPairs } from './pairs.js';
import { badInput, checkInput, createRaster, floatType, isDouble, partsOf } from './samples.js';

/** Options of {@link polar}. */
export interface PolarOptions extends RunOptions {
  /** Converts from polar to rectangular coordinates. */
  readonly inverse?: boolean;
  /** Whether real samples pair up along each pixel's vector or within each band. Default: `vector`. */
  readonly direction?: 'vector' | 'band';
}

/** How far apart the two values of a pair of real samples lie. */
function pairGap({ width, height, bands }: Image, direction: 'vector' | 'band'): number {
  const alongVectors = direction === 'vector' && bands > 1;
  const length = alongVectors ? bands : width * height;
  if (length % 2 === 1) {
    throw badInput(
      `each ${alongVectors ? 'vector' : 'band'} has ${counted(length, 'real sample')}, but pairs need an even number.`,
    );
  }
  return alongVectors ? width * height : 1;
}

/** Turns (x, y) into (magnitude, radians), or back. A pair is a complex sample or two consecutive real ones. */
export function polar(image: Image, options: PolarOptions = {}): Image {
  checkInput(image);
  const { inverse = false, direction = 'vector', limits } = options;
  checkChoice('direction', direction, ['vector', 'band']);
  const complex = partsOf(image.type) === 2;
  const gap = complex ? 1 : pairGap(image, direction);
  const header = loseMap(image, 'coordinates cannot choose entries', options);
  const result = createRaster({ ...image, type: floatType(complex, isDouble(image.type)) }, limits);
  convertPairs(asFloats(image, limits), result.data as FloatArray, gap, inverse);
  return { ...header, ...result };
}
