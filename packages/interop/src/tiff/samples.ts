import type { ByteOrder, NumericArray, SampleType } from '@fieldloom/core';
import { arrayTypes, sampleLayouts, transposeValues, valueTypeOf } from '@fieldloom/core/internal';
import { storedValues, type StoredType } from '../stored-values.js';
import type { Layout } from './layout.js';
import { sampleFormats } from './tags.js';

/** The narrowest sample type that holds every value that a page can store. */
export function sampleTypeOf({ format, bits }: Layout): SampleType {
  if (format === sampleFormats.complexFloat) return bits === 64 ? 'complex64' : 'complex128';
  if (format === sampleFormats.complexSigned) return bits === 32 ? 'complex64' : 'complex128';
  if (format === sampleFormats.float) return bits === 64 ? 'float64' : 'float32';
  if (format === sampleFormats.unsigned && bits <= 8) return bits === 1 ? 'bit' : 'uint8';
  const signedBits = format === sampleFormats.signed ? bits : bits + 1;
  return signedBits <= 16 ? 'int16' : signedBits <= 32 ? 'int32' : 'float64';
}

/** A float of 16 bits has 10 of fraction; one of 24 has 16. */
function shortFloat(pattern: number, bits: number): number {
  const fractionBits = bits === 16 ? 10 : 16;
  const highest = (1 << (bits - 1 - fractionBits)) - 1;
  const exponent = (pattern >> fractionBits) & highest;
  const fraction = (pattern & ((1 << fractionBits) - 1)) / (1 << fractionBits);
  const sign = pattern >> (bits - 1) ? -1 : 1;
  if (exponent === highest) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? 2 * fraction : 1 + fraction) * 2 ** (exponent - (highest >> 1));
}

/** Samples that no typed array holds. They are packed from the highest bit, and each row starts a new byte. */
function unpack(bytes: Uint8Array, layout: Layout, order: ByteOrder, values: NumericArray): NumericArray {
  const { bits, format, rowBytes } = layout;
  const perRow = layout.width * layout.channels;
  const swapped = order === 'little' && bits % 8 === 0;
  for (let start = 0, to = 0; start < bytes.length; start += rowBytes) {
    for (let at = start, used = 0, end = to + perRow; to < end; to++) {
      let pattern = 0;
      for (let read = 0; read < bits;) {
        const taken = Math.min(8 - used, bits - read);
        const piece = (bytes[at] >> (8 - used - taken)) & ((1 << taken) - 1);
        pattern |= piece << (swapped ? read : bits - read - taken);
        read += taken;
        at += (used + taken) >> 3;
        used = (used + taken) & 7;
      }
      if (format === sampleFormats.float) values[to] = shortFloat(pattern, bits);
      else values[to] = format === sampleFormats.signed ? (pattern << (32 - bits)) >> (32 - bits) : pattern;
    }
  }
  return values;
}

/** The samples in plain rows, band after band in the array of {@link sampleTypeOf}. It may be a view of `bytes`. */
export function decodeSamples(bytes: Uint8Array, layout: Layout, order: ByteOrder): NumericArray {
  const { format, channels } = layout;
  const { valueType, parts } = sampleLayouts[sampleTypeOf(layout)];
  const count = layout.width * layout.height * layout.bands;
  const bits = layout.bits / parts;
  const float = format === sampleFormats.float || format === sampleFormats.complexFloat;
  const kind = float ? 'float' : format === sampleFormats.unsigned ? 'uint' : 'int';
  const stored = (float ? [32, 64] : [8, 16, 32, 64]).includes(bits)
    ? storedValues(bytes, `${kind}${bits}` as StoredType, count * parts, order)
    : unpack(bytes, layout, order, new arrayTypes[valueType](count));
  const values = transposeValues(stored, count / channels, channels, parts);
  return valueTypeOf(values) === valueType ? values : new arrayTypes[valueType](values);
}
