import { FieldloomError } from '@fieldloom/core';
import {
  checkPayload,
  concatBytes,
  decodeText,
  encodeText,
  hasBytes,
  quote,
  textModeError,
  viewOf,
} from '@fieldloom/core/internal';

/** What the start of an NPY file says. */
export interface NpyHeader {
  /** NumPy's type string, such as `<f4`. */
  readonly dtype: string;
  readonly fortranOrder: boolean;
  readonly shape: readonly number[];
  /** Offset of the first value. */
  readonly dataStart: number;
}

const MAGIC = '\x93NUMPY';
/** The values start at a multiple of this. */
const ALIGNMENT = 64;
/** Only a structured type, which shows at the start, needs a longer header. */
const LONGEST_HEADER = 2 ** 16;

/** Whether the bytes start as an NPY file does. */
export function isNpy(bytes: Uint8Array): boolean {
  return hasBytes(bytes, MAGIC);
}

/** A shape as Python prints it. */
export function formatShape(shape: readonly number[]): string {
  return `(${shape.join(', ')}${shape.length === 1 ? ',' : ''})`;
}

function checkMagic(bytes: Uint8Array): void {
  if (isNpy(bytes)) return;
  if (hasBytes(bytes, 'PK\x03\x04') || hasBytes(bytes, 'PK\x05\x06')) {
    throw new FieldloomError(
      'unsupported',
      'this is a ZIP archive, such as .npz. Unzip it, and read one of the .npy files inside.',
    );
  }
  if (bytes.length < MAGIC.length && hasBytes(bytes, MAGIC.slice(0, bytes.length)))
    checkPayload(bytes, MAGIC.length, 'the NPY signature');
  throw new FieldloomError('bad-file', 'not an NPY file: it does not start with the byte 93 and "NUMPY".');
}

/** The header is a Python dictionary. This finds one of its values by the pattern that it must have. */
function entry(text: string, key: string, pattern: string): string {
  const found = new RegExp(`['"]${key}['"]\\s*:\\s*${pattern}`).exec(text);
  if (found) return found[1];
  throw new FieldloomError('bad-file', `the NPY header has no valid ${key}: ${quote(text.trim())}.`);
}

function parseShape(text: string): number[] {
  const list = entry(text, 'shape', '\\(([^)]*)\\)').trim();
  if (list === '') return [];
  // Python 2 ends long integers with L.
  const sizes = list.replace(/,$/, '').split(',');
  const shape = sizes.map((size) => (/^\d+L?$/.test(size.trim()) ? parseInt(size) : NaN));
  if (shape.every(Number.isSafeInteger)) return shape;
  throw new FieldloomError('bad-file', `the NPY shape must be whole sizes, but is ${quote(`(${list})`)}.`);
}

/** Reads a header of version 1, 2 or 3. */
export function readHeader(bytes: Uint8Array): NpyHeader {
  checkMagic(bytes);
  const version = bytes[6];
  const textStart = version === 1 ? 10 : 12;
  checkPayload(bytes.subarray(0, textStart), textStart, 'the NPY header');
  if (version < 1 || version > 3)
    throw new FieldloomError('unsupported', `NPY version ${version}.${bytes[7]} is not read; 1 to 3 are.`);
  const view = viewOf(bytes);
  const dataStart = textStart + (version === 1 ? view.getUint16(8, true) : view.getUint32(8, true));
  checkPayload(bytes.subarray(0, dataStart), dataStart, 'the NPY header');
  if (hasBytes(bytes, '\r\n', dataStart - 1)) throw textModeError('the NPY header ends in CR LF');

  const text = decodeText(bytes.subarray(textStart, Math.min(dataStart, LONGEST_HEADER)));
  if (/['"]descr['"]\s*:\s*[[({]/.test(text)) {
    throw new FieldloomError(
      'unsupported',
      'the array has a structured dtype (named fields), but plain numbers are needed. Save each field as its own array.',
    );
  }
  return {
    dtype: entry(text, 'descr', `['"]([^'"]*)['"]`),
    fortranOrder: entry(text, 'fortran_order', '(True|False)') === 'True',
    shape: parseShape(text),
    dataStart,
  };
}

/** A version 1 header for values in C order. */
export function writeHeader(dtype: string, shape: readonly number[]): Uint8Array {
  const dictionary = `{'descr': '${dtype}', 'fortran_order': False, 'shape': ${formatShape(shape)}, }`;
  const length = Math.ceil((10 + dictionary.length + 1) / ALIGNMENT) * ALIGNMENT - 10;
  return concatBytes([
    Uint8Array.from(MAGIC, (character) => character.charCodeAt(0)),
    Uint8Array.of(1, 0, length & 0xff, length >> 8),
    encodeText(`${dictionary.padEnd(length - 1)}\n`),
  ]);
}
