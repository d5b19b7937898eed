import { FieldloomError, type Image, type RunOptions, type SampleType } from '@fieldloom/core';
import { commonType, counted, realSampleTypes, sampleLayouts } from '@fieldloom/core/internal';
import { recycle } from '@fieldloom/dsp1d/internal';
import type { Direction } from '../format.js';
import { signalReader, signalWriter, type Samples } from './blocks.js';
import { emptySetLike, signalSet, type SignalSet } from './layout.js';

/** The options that decide how an operation meets an image's signals. */
export interface LiftOptions extends RunOptions {
  readonly direction: Direction;
  /** With `scalar`, the real and the imaginary parts are two real signals. */
  readonly arithmetic?: 'complex' | 'scalar';
}

/** What kind of operation is lifted. */
export interface Lifting {
  /** It only moves samples, so they keep their type and their map. */
  readonly moves?: boolean;
  /** It takes samples to be evenly spaced, so pixels with positions of their own are refused. */
  readonly evenlySpaced?: boolean;
}

/** An operation on signal `index` of the first image, and on its partner in the second, if there is one. It gives new arrays. */
export type SignalOperation = (signal: Samples, partner: Samples, index: number) => Samples;

function resultType(images: readonly Image[], complex: boolean, moves: boolean | undefined): SampleType {
  if (moves && images.every(({ type }) => type === images[0].type)) return images[0].type;
  const types = images.map(({ type }) => sampleLayouts[type].valueType);
  const real = moves
    ? commonType(types, complex ? ['float32'] : realSampleTypes)
    : types.includes('float64')
      ? 'float64'
      : 'float32';
  return complex ? (real === 'float64' ? 'complex128' : 'complex64') : real;
}

/** A real input goes with both parts of a complex one, as a real factor would. */
function partByPart(operation: SignalOperation): SignalOperation {
  const part = (signal: Samples, name: 're' | 'im'): Float64Array =>
    signal instanceof Float64Array ? signal : signal[name];
  return (signal, partner, index) => ({
    re: operation(part(signal, 're'), part(partner, 're'), index) as Float64Array,
    im: operation(part(signal, 'im'), part(partner, 'im'), index) as Float64Array,
  });
}

/** The result with as much of the input's header as still holds. */
function withHeader(source: Image, result: Image, { moves }: Lifting, { onWarning }: RunOptions): Image {
  const { map, colorModel, subrowSize, comment, ...placed } = source;
  const sameBands = result.bands === source.bands;
  const samePixels = result.width === source.width && result.height === source.height;
  const keepsMap =
    moves &&
    result.type === source.type &&
    (sameBands || map?.scheme === 'shared' || map?.scheme === 'group');
  if (map && !keepsMap)
    onWarning?.({
      code: 'lossy',
      message:
        "The samples are used as they are stored, and the image's map is dropped. Use apply-map first for mapped values.",
    });
  if (source.locations && !samePixels)
    onWarning?.({ code: 'lossy', message: "The pixels' locations are dropped, since their number changes." });
  return {
    ...(samePixels && placed),
    ...(sameBands && colorModel && { colorModel }),
    ...(sameBands && subrowSize && { subrowSize }),
    ...(comment && { comment }),
    ...(map && keepsMap && { map }),
    ...result,
  };
}

function checkSets(sets: readonly SignalSet[], { direction }: LiftOptions, { evenlySpaced }: Lifting): void {
  const [{ count }, second] = sets;
  if (second && second.count !== count && second.count !== 1) {
    const needed = count === 1 ? '1' : `${count} or 1`;
    throw new FieldloomError(
      'bad-input',
      `in the ${direction} direction the first input has ${counted(count, 'signal')} and the second ${second.count}; the second needs ${needed}.`,
    );
  }
  if (evenlySpaced && sets.some(({ image }) => image.locations)) {
    throw new FieldloomError(
      'bad-input',
      'the samples have explicit locations, but evenly spaced ones are needed.',
    );
  }
}

/** Applies an operation to each signal of an image. A second image has as many signals, or one that pairs with all. */
export function liftOverSignals(
  images: readonly Image[],
  options: LiftOptions,
  lifting: Lifting,
  operation: SignalOperation,
): Image {
  const sets = images.map((image) => signalSet(image, options.direction));
  checkSets(sets, options, lifting);
  const [first, second = first] = sets;
  const [read, readSecond] = sets.map(signalReader);
  const hasComplex = images.some(({ type }) => sampleLayouts[type].parts === 2);
  const operate = hasComplex && options.arithmetic === 'scalar' ? partByPart(operation) : operation;
  const resultOf = (index: number): Samples => {
    const signal = read(index);
    return operate(signal, sets.length === 1 ? signal : readSecond(second.count === 1 ? 0 : index), index);
  };

  const leading = resultOf(0);
  const isReal = leading instanceof Float64Array;
  const type = resultType(images, !isReal, lifting.moves);
  const target = emptySetLike(
    { ...first, ...first.image },
    (isReal ? leading : leading.re).length,
    type,
    options.limits,
  );
  const write = signalWriter(target);
  write(0, leading);
  const reportEvery = Math.ceil(first.count / 256);
  for (let index = 1; index < first.count; index++) {
    const result = resultOf(index);
    write(index, result);
    recycle(result);
    if (index % reportEvery === 0) options.onProgress?.(index / first.count);
  }
  return withHeader(first.image, target.image, lifting, options);
}

/** A whole number for each signal of an image, from a file such as `--shifts` names. */
export function perSignalNumbers(
  file: Image,
  flag: string,
  image: Image,
  direction: Direction,
): ArrayLike<number> {
  const { count } = signalSet(image, direction);
  if (sampleLayouts[file.type].parts === 2 || file.data.length !== count) {
    const given =
      sampleLayouts[file.type].parts === 2 ? 'complex numbers' : counted(file.data.length, 'number');
    throw new FieldloomError(
      'bad-input',
      `the ${flag} file has ${given}, but needs one whole number for each of the ${counted(count, 'signal')}.`,
    );
  }
  const wrong = file.data.findIndex((value) => !Number.isInteger(value));
  if (wrong >= 0)
    throw new FieldloomError(
      'bad-input',
      `the ${flag} file needs whole numbers, but has ${file.data[wrong]} for signal ${wrong}.`,
    );
  return file.data;
}
