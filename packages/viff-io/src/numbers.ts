import { FieldloomError, type ByteOrder, type NumericArray, type SampleType } from '@fieldloom/core';
import { arrayTypes, decodeValues, sampleLayouts, viewOf } from '@fieldloom/core/internal';

/** How a machine stores numbers. */
export interface Machine {
  readonly order: ByteOrder;
  readonly floats: 'ieee' | 'vax' | 'cray';
}

/** By the value of `machine_dep`. The Alpha's (0x0C) is not documented; it was a little-endian IEEE machine. */
export const machines: Readonly<Partial<Record<number, Machine>>> = {
  0x02: { order: 'big', floats: 'ieee' },
  0x04: { order: 'little', floats: 'vax' },
  0x08: { order: 'little', floats: 'ieee' },
  0x0a: { order: 'big', floats: 'cray' },
  0x0c: { order: 'little', floats: 'ieee' },
};

/** Bytes that one sample of any type but bit takes in a file. A Cray uses a whole word for all but bytes. */
export function storedSize(type: SampleType, machine: Machine): number {
  const { valueType, parts } = sampleLayouts[type];
  const size = arrayTypes[valueType].BYTES_PER_ELEMENT;
  return parts * (machine.floats === 'cray' && size > 1 ? 8 : size);
}

/** VAX F: sign, 8-bit exponent biased by 128, and a fraction 0.1fff..., in two little-endian words. */
function vaxFloat(view: DataView, offset: number): number {
  const first = view.getUint16(offset, true);
  const exponent = (first >> 7) & 0xff;
  const sign = first >> 15 ? -1 : 1;
  if (exponent === 0) return 0;
  const fraction = ((first & 0x7f) | 0x80) * 65536 + view.getUint16(offset + 2, true);
  return sign * fraction * 2 ** (exponent - 128 - 24);
}

/** Cray: sign, 15-bit exponent biased by 16384, and a 48-bit fraction with no hidden bit. */
function crayFloat(view: DataView, offset: number): number {
  const first = view.getUint16(offset);
  const fraction = (view.getUint16(offset + 2) * 2 ** 32 + view.getUint32(offset + 4)) / 2 ** 48;
  return fraction === 0 ? 0 : (first >> 15 ? -fraction : fraction) * 2 ** ((first & 0x7fff) - 16384);
}

/** `count` samples of any type but bit from the start of `bytes`. */
export function decodeSamples(
  bytes: Uint8Array,
  type: SampleType,
  count: number,
  machine: Machine,
): NumericArray {
  const { valueType, parts } = sampleLayouts[type];
  const isFloat = valueType === 'float32' || valueType === 'float64';
  if (machine.floats === 'ieee' || valueType === 'uint8' || (machine.floats === 'vax' && !isFloat)) {
    return decodeValues(bytes, valueType, count * parts, machine.order);
  }
  if (machine.floats === 'vax' && valueType === 'float64') {
    const reason =
      'the file holds 8-byte VAX floats, and does not say whether they are in D or G format. ' +
      'If it was written on a PC and only labelled VAX, use --byte-order little (the byteOrder option).';
    throw new FieldloomError('unsupported', reason);
  }
  const view = viewOf(bytes);
  const values = new arrayTypes[valueType](count * parts);
  for (let i = 0; i < values.length; i++) {
    values[i] =
      machine.floats === 'vax'
        ? vaxFloat(view, 4 * i)
        : isFloat
          ? crayFloat(view, 8 * i)
          : view.getInt32(8 * i + 4);
  }
  return values;
}

/** Bytes in a row of bits: every row starts on a fresh byte. */
export function bitRowBytes(width: number): number {
  return Math.ceil(width / 8);
}

/** Rows of bits, the leftmost pixel in a byte's lowest bit, as one byte per pixel. */
export function unpackBits(bytes: Uint8Array, width: number, rows: number): Uint8Array {
  const samples = new Uint8Array(width * rows);
  const rowBytes = bitRowBytes(width);
  for (let row = 0; row < rows && width > 0; row++) {
    for (let x = 0; x < width; x++)
      samples[row * width + x] = (bytes[row * rowBytes + (x >>> 3)] >> (x & 7)) & 1;
  }
  return samples;
}

/** The inverse of {@link unpackBits}. Any sample but 0 sets its bit. */
export function packBits(samples: NumericArray, width: number, rows: number): Uint8Array {
  const rowBytes = bitRowBytes(width);
  const bytes = new Uint8Array(rowBytes * rows);
  for (let row = 0; row < rows && width > 0; row++) {
    for (let x = 0; x < width; x++)
      if (samples[row * width + x] !== 0) bytes[row * rowBytes + (x >>> 3)] |= 1 << (x & 7);
  }
  return bytes;
}
