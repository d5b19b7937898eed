import {
  FieldloomError,
  statistics,
  uniformField,
  type Field,
  type Image,
  type Limits,
  type NumericArray,
  type ReadOptions,
  type ReadResult,
  type SampleType,
  type Warning,
} from '@fieldloom/core';
import {
  arrayTypes,
  checkChoice,
  checkEmptySides,
  checkPayload,
  checkSize,
  commonType,
  counted,
  product,
  realSampleTypes,
  threeDims,
  transposeValues,
  valueTypeOf,
} from '@fieldloom/core/internal';
import { storedSize } from '../stored-values.js';
import { decodeElements, parseDtype, type Dtype } from './dtype.js';
import { formatShape, isNpy, readHeader } from './header.js';

/** Options of {@link readNpy}. */
export interface ReadNpyOptions extends ReadOptions {
  /**
   * What the axes mean. `bands` gives an Image: (bands, height, width). `volume` gives a Field: (z, y, x),
   * with components on a fourth axis. `components` gives a Field whose components are the last axis.
   * Default: `bands` up to two axes, and for three if the array is complex or empty; otherwise `volume`.
   */
  readonly readAs?: 'bands' | 'volume' | 'components';
}

type Reading = NonNullable<ReadNpyOptions['readAs']>;

function chooseReading(shape: readonly number[], dtype: Dtype, wanted: Reading | undefined): Reading {
  const empty = shape.includes(0);
  const imageLike = shape.length < 3 || (shape.length === 3 && (dtype.parts === 2 || empty));
  const reading = wanted ?? (imageLike ? 'bands' : 'volume');
  const array = `the array of shape ${formatShape(shape)}`;
  if (shape.length > 4)
    throw new FieldloomError('unsupported', `${array} has ${shape.length} axes; at most 4 are read.`);
  if (reading === 'bands' && shape.length === 4)
    throw new FieldloomError(
      'bad-input',
      `${array} has 4 axes, but an image has at most 3. Read it as a volume.`,
    );
  if (reading !== 'bands' && empty)
    throw new FieldloomError('bad-input', `${array} is empty, but a field needs at least one node.`);
  return reading;
}

/** Moves the slowest axis behind the others, then the next, until their order is reversed. */
function toCOrder(values: NumericArray, shape: readonly number[], parts: number): NumericArray {
  let result = values;
  for (let axis = shape.length - 1; axis > 0 && values.length > 0; axis--) {
    const width = parts * product(shape.slice(axis + 1));
    result = transposeValues(result, shape[axis], product(shape.slice(0, axis)), width);
  }
  return result;
}

function toImage(values: NumericArray, shape: readonly number[], dtype: Dtype, limits?: Limits): Image {
  const [width, height, bands] = threeDims(shape.toReversed());
  const stored = valueTypeOf(values);
  const fitsInt32 = stored === 'uint32' && !(statistics(values).max >= 2 ** 31);
  const held = fitsInt32 ? 'int32' : commonType([stored], realSampleTypes);
  checkSize(values.length * arrayTypes[held].BYTES_PER_ELEMENT, `the image as ${held}`, limits);
  const special: Partial<Record<string, SampleType>> = { b1: 'bit', c8: 'complex64', c16: 'complex128' };
  const data = held === stored ? values : new arrayTypes[held](values);
  return { width, height, bands, type: special[dtype.code] ?? held, data };
}

function toField(values: NumericArray, shape: readonly number[], dtype: Dtype, reading: Reading): Field {
  const dims = shape.toReversed();
  const components = reading === 'components' || dims.length === 4 ? (dims.shift() ?? 1) : 1;
  return uniformField(values, { dims: dims.length > 0 ? dims : [1], components: components * dtype.parts });
}

/**
 * Reads a NumPy `.npy` file. Values that are aligned, in C order, in this machine's byte order and of a
 * type that needs no widening are a view on `bytes`, not a copy: do not change `bytes` afterwards.
 *
 * @example
 * const { data: image } = readNpy(readFileSync('stack.npy'), { readAs: 'bands' });
 */
export function readNpy(bytes: Uint8Array, options: ReadNpyOptions = {}): ReadResult<Image | Field> {
  const { readAs, limits } = options;
  if (readAs !== undefined) checkChoice('readAs', readAs, ['bands', 'volume', 'components']);
  const { shape, fortranOrder, dataStart, ...header } = readHeader(bytes);
  const dtype = parseDtype(header.dtype);
  const reading = chooseReading(shape, dtype, readAs);

  const what = `the array of shape ${formatShape(shape)}`;
  const elementBytes = dtype.parts * storedSize(dtype.stored);
  // An empty axis must not excuse the others: callers loop over them.
  const extent = product(shape.map((size) => size || 1));
  checkSize(extent * (dtype.code === 'f2' ? 4 : elementBytes), what, limits);
  checkEmptySides(shape, what);
  const payload = bytes.subarray(dataStart);
  const needed = product(shape) * elementBytes;
  const warnings: Warning[] = [];
  if (isNpy(payload.subarray(needed))) {
    warnings.push({ code: 'ignored', message: 'The file holds several arrays; only the first is read.' });
  } else if (checkPayload(payload, needed, what) > 0) {
    const message = `The file goes on for ${counted(payload.length - needed, 'byte')} after the array.`;
    warnings.push({ code: 'ignored', message });
  }

  const stored = decodeElements(payload, dtype, product(shape));
  const values = fortranOrder ? toCOrder(stored, shape, dtype.parts) : stored;
  if (reading === 'bands') return { data: toImage(values, shape, dtype, limits), warnings };
  if (dtype.parts === 2) {
    const message = 'A field has no complex type, so real and imaginary parts become components in turn.';
    warnings.push({ code: 'assumed', message });
  }
  return { data: toField(values, shape, dtype, reading), warnings };
}
