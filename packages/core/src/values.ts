/** The typed arrays that hold values. */
export type NumericArray =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** The typed arrays that hold coordinates. */
export type FloatArray = Float32Array | Float64Array;

/** The element type of a {@link NumericArray}. */
export type ValueType = 'int8' | 'uint8' | 'int16' | 'uint16' | 'int32' | 'uint32' | 'float32' | 'float64';

interface NumericArrayConstructor {
  new (source: number | ArrayLike<number>): NumericArray;
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): NumericArray;
  readonly BYTES_PER_ELEMENT: number;
}

/** The typed array of each element type. */
export const arrayTypes: Readonly<Record<ValueType, NumericArrayConstructor>> = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
};

/** The lowest and highest value of each integer type. */
export const integerRanges: Readonly<Partial<Record<ValueType, readonly [number, number]>>> = {
  int8: [-128, 127],
  uint8: [0, 255],
  int16: [-32768, 32767],
  uint16: [0, 65535],
  int32: [-(2 ** 31), 2 ** 31 - 1],
  uint32: [0, 2 ** 32 - 1],
};

/** The element type of a typed array. It goes by the tag, which holds for arrays from another realm too. */
export function valueTypeOf(values: NumericArray): ValueType {
  return values[Symbol.toStringTag].replace(/(Clamped)?Array$/, '').toLowerCase() as ValueType;
}

/** Whether type `wide` holds every value of type `narrow` exactly. */
export function holdsType(wide: ValueType, narrow: ValueType): boolean {
  if (wide === narrow || wide === 'float64') return true;
  const inner = integerRanges[narrow];
  const outer = integerRanges[wide] ?? [-(2 ** 24), 2 ** 24];
  return inner !== undefined && outer[0] <= inner[0] && outer[1] >= inner[1];
}

/** The first of `candidates` that holds all of `types` exactly; float64 holds everything. */
export function commonType<T extends ValueType>(
  types: readonly ValueType[],
  candidates: readonly T[],
): T | 'float64' {
  return candidates.find((wide) => types.every((type) => holdsType(wide, type))) ?? 'float64';
}

/** Figures over the finite values of an array. With no finite value, all but `count` are NaN. */
export interface Statistics {
  /** How many values are finite. */
  readonly count: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
}

/** The range and mean of the finite values. NaN and infinities are missing data. */
export function statistics(values: ArrayLike<number>): Statistics {
  let count = 0;
  let min = Infinity;
  let max = -Infinity;
  let sum = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value - value !== 0) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    sum += value;
    count++;
  }
  if (count === 0) return { count, min: NaN, max: NaN, mean: NaN };
  if (Number.isFinite(sum)) return { count, min, max, mean: sum / count };
  let mean = 0; // The sum overflowed, so divide first.
  for (let i = 0; i < values.length; i++) if (Number.isFinite(values[i])) mean += values[i] / count;
  return { count, min, max, mean };
}

/** Rounds in place to the nearest whole number, a tie to the even one, and saturates. NaN stays. */
export function roundAndSaturate(values: Float64Array, [min, max]: readonly [number, number]): void {
  // Doubles of this size have no fraction, so adding it rounds as the processor does.
  const shift = 1.5 * 2 ** 52;
  for (let i = 0; i < values.length; i++) values[i] = Math.min(Math.max(values[i], min), max) + shift - shift;
}

/** The product of a list of sizes. */
export function product(sizes: readonly number[]): number {
  return sizes.reduce((total, size) => total * size, 1);
}

/** Copies `count` values, stepping through the source and the target by their own strides. */
export function copyStrided(
  source: ArrayLike<number>,
  from: number,
  sourceStride: number,
  target: NumericArray,
  to: number,
  targetStride: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) target[to + i * targetStride] = source[from + i * sourceStride];
}

/** One component of interleaved values. With a single component, the array itself. */
export function componentOf(values: NumericArray, components: number, component: number): NumericArray {
  if (components === 1) return values;
  const result = new arrayTypes[valueTypeOf(values)](values.length / components);
  copyStrided(values, component, components, result, 0, 1, result.length);
  return result;
}

/** The rows of a `rows` x `columns` table of items as its columns. An item is `width` adjacent values. */
export function transposeValues(
  values: NumericArray,
  rows: number,
  columns: number,
  width = 1,
): NumericArray {
  if (rows === 1 || columns === 1) return values;
  const result = new arrayTypes[valueTypeOf(values)](values.length);
  // Square tiles keep both the reads and the writes within the cache.
  const tile = 32;
  for (let firstRow = 0; firstRow < rows; firstRow += tile) {
    const count = Math.min(tile, rows - firstRow);
    for (let column = 0; column < columns; column++) {
      for (let part = 0; part < width; part++) {
        const from = (firstRow * columns + column) * width + part;
        copyStrided(
          values,
          from,
          columns * width,
          result,
          (column * rows + firstRow) * width + part,
          width,
          count,
        );
      }
    }
  }
  return result;
}
