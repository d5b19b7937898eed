import type { FloatArray, Image, RunOptions } from '@fieldloom/core';
import { checkChoice } from '@fieldloom/core/internal';
import { mapError } from './header.js';
import { asFloats, magnitude, putPart, takePart } from './pairs.js';
import { badInput, checkAlike, checkInput, createRaster, floatType, isDouble, partsOf } from './samples.js';

/** A part of a complex number. Phase is in radians. */
export type ComplexPart = 'real' | 'imaginary' | 'magnitude' | 'phase';

/** Options of {@link complexToReal} and {@link realToComplex}. */
export interface ComplexOptions extends RunOptions {
  /** The part that is taken, or that the first image holds. Default: `real`. */
  readonly part?: ComplexPart;
}

function partOf({ part = 'real' }: ComplexOptions): ComplexPart {
  return checkChoice('part', part, ['real', 'imaginary', 'magnitude', 'phase']);
}

function takePolarPart(pairs: FloatArray, phase: boolean, target: FloatArray): void {
  for (let i = 0; i < target.length; i++)
    target[i] = phase
      ? Math.atan2(pairs[2 * i + 1], pairs[2 * i])
      : magnitude(pairs[2 * i], pairs[2 * i + 1]);
}

function putPolar(sizes: FloatArray | undefined, phases: FloatArray, pairs: FloatArray): void {
  for (let i = 0; i < phases.length; i++) {
    const size = sizes ? sizes[i] : 1;
    pairs[2 * i] = size * Math.cos(phases[i]);
    pairs[2 * i + 1] = size * Math.sin(phases[i]);
  }
}

/** One part of complex samples, in their precision. Phase runs from -π to π. */
export function complexToReal(image: Image, options: ComplexOptions = {}): Image {
  checkInput(image);
  const part = partOf(options);
  if (partsOf(image.type) === 1)
    throw badInput(`the image has ${image.type} samples, but complex64 or complex128 is needed.`);
  const result = createRaster({ ...image, type: floatType(false, isDouble(image.type)) }, options.limits);
  const [pairs, target] = [image.data, result.data] as FloatArray[];
  if (part === 'real' || part === 'imaginary') takePart(pairs, part === 'real' ? 0 : 1, target);
  else takePolarPart(pairs, part === 'phase', target);
  return { ...image, ...result };
}

function checkPart(name: string, image: Image): void {
  checkInput(image);
  if (partsOf(image.type) === 2)
    throw badInput(`${name} has ${image.type} samples, but real samples are needed.`);
  if (image.map) throw mapError(`${name} has a map, but plain samples are needed`);
}

/**
 * Complex samples from one part and, if given, its partner: real with imaginary, magnitude with phase.
 * A missing magnitude is 1; any other missing part is 0.
 */
export function realToComplex(image: Image, partner?: Image, options: ComplexOptions = {}): Image {
  const part = partOf(options);
  checkPart('the first image', image);
  if (partner) {
    checkPart('the second image', partner);
    const keys = ['width', 'height', 'bands'] as const;
    checkAlike(['the first image', image], ['the second', partner], keys, 'size and number of bands');
  }
  const type = floatType(true, isDouble(image.type) || isDouble((partner ?? image).type));
  const result = createRaster({ ...image, type }, options.limits);
  const pairs = result.data as FloatArray;
  const first = asFloats(image, options.limits);
  const second = partner && asFloats(partner, options.limits);
  if (part === 'phase') putPolar(second, first, pairs);
  else if (part === 'magnitude' && second) putPolar(first, second, pairs);
  else {
    const place = part === 'imaginary' ? 1 : 0;
    putPart(first, pairs, place);
    if (second) putPart(second, pairs, 1 - place);
  }
  return { ...image, ...result };
}
