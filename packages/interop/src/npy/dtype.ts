import { FieldloomError, type ByteOrder, type NumericArray } from '@fieldloom/core';
import { hostByteOrder, quote } from '@fieldloom/core/internal';
import { storedValues, type StoredType } from '../stored-values.js';

/** How the elements of an array are stored. */
export interface Dtype {
  /** NumPy's kind and size, such as `f4`. */
  readonly code: string;
  readonly stored: StoredType;
  /** 2 for complex elements. */
  readonly parts: 1 | 2;
  readonly order: ByteOrder;
}

const storedTypes = new Map<string, StoredType>([
  ['i1', 'int8'],
  ['u1', 'uint8'],
  ['i2', 'int16'],
  ['u2', 'uint16'],
  ['i4', 'int32'],
  ['u4', 'uint32'],
  ['i8', 'int64'],
  ['u8', 'uint64'],
  ['f4', 'float32'],
  ['f8', 'float64'],
  ['b1', 'uint8'],
  ['f2', 'uint16'],
  ['c8', 'float32'],
  ['c16', 'float64'],
]);

const refusedKinds: readonly (readonly [RegExp, string])[] = [
  [/^O/, 'pickled Python objects'],
  [/^[SUa]/, 'strings'],
  [/^V/, 'raw records'],
  [/^M/, 'dates (datetime64)'],
  [/^m/, 'durations (timedelta64)'],
  [/^(f1[26]|c24|c32)$/, 'long doubles, whose layout depends on the machine that wrote them'],
];

/** Reads a type string such as `<f4`. */
export function parseDtype(text: string): Dtype {
  const code = text.replace(/^[<>|=]/, '');
  const stored = storedTypes.get(code);
  if (!stored) {
    const content = refusedKinds.find(([pattern]) => pattern.test(code))?.[1] ?? 'an unknown kind of element';
    throw new FieldloomError(
      'unsupported',
      `the array holds ${content} (dtype ${quote(text)}). Convert it to plain numbers, as with astype("float64").`,
    );
  }
  const order = text.startsWith('>') ? 'big' : text.startsWith('<') ? 'little' : hostByteOrder;
  return { code, stored, parts: code.startsWith('c') ? 2 : 1, order };
}

function halvesToFloats(halves: NumericArray): Float32Array {
  const floats = new Float32Array(halves.length);
  const steps = Float64Array.from({ length: 31 }, (_, exponent) => 2 ** (Math.max(exponent, 1) - 25));
  for (let i = 0; i < halves.length; i++) {
    const exponent = (halves[i] >> 10) & 31;
    const fraction = halves[i] & 1023;
    const size =
      exponent < 31
        ? (exponent > 0 ? 1024 + fraction : fraction) * steps[exponent]
        : fraction
          ? NaN
          : Infinity;
    floats[i] = halves[i] & 0x8000 ? -size : size;
  }
  return floats;
}

/** The values of `count` elements. The caller checks the length. */
export function decodeElements(bytes: Uint8Array, dtype: Dtype, count: number): NumericArray {
  const values = storedValues(bytes, dtype.stored, count * dtype.parts, dtype.order);
  if (dtype.code === 'f2') return halvesToFloats(values);
  if (dtype.code !== 'b1') return values;
  // NumPy takes any byte but 0 as true.
  for (let i = 0; i < count; i++) if (values[i] > 1) return values.map((value) => Math.min(value, 1));
  return values;
}
