import { FieldloomError, type NumericArray } from '@fieldloom/core';
import { arrayTypes, integerRanges, TextScanner } from '@fieldloom/core/internal';
import type { StoredType } from '../stored-values.js';
import { typeNames } from './number-types.js';
import { elementError, textBytes, type XmlElement } from './xml.js';

const COMMA = 0x2c;

/** A scanner that ends with the element's text and, where it can, counts the lines of the file. */
function scannerOf(element: XmlElement): TextScanner {
  const { file, text } = element;
  if (text.length !== 1) return new TextScanner(textBytes(element));
  const start = text[0].byteOffset - file.byteOffset;
  return new TextScanner(file.subarray(0, start + text[0].length), start);
}

function toIntegers(
  numbers: NumericArray,
  type: StoredType,
  element: XmlElement,
  what: string,
): NumericArray {
  const wide = type === 'int64' || type === 'uint64';
  const [min, max] = (!wide && integerRanges[type]) || [-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];
  let small = true;
  for (let i = 0; i < numbers.length; i++) {
    const value = numbers[i];
    if (!(Number.isInteger(value) && value >= min && value <= max))
      throw elementError(
        element,
        `${what} holds ${value}, which cannot be kept exactly as ${typeNames[type]}.`,
      );
    small &&= (value | 0) === value;
  }
  return wide ? (small ? new Int32Array(numbers) : numbers) : new arrayTypes[type](numbers);
}

/** The first `count` numbers in an element's text, and whether there are more. */
export function readAscii(
  element: XmlElement,
  type: StoredType,
  count: number,
  what: string,
): { values: NumericArray; surplus: boolean } {
  const scanner = scannerOf(element);
  // The scanner would take a decimal comma for a separator.
  if (scanner.bytes.includes(COMMA, scanner.position))
    throw elementError(
      element,
      `${what} holds a comma, but VTK needs decimal points, and spaces between numbers.`,
    );
  const room = Math.min(count, Math.ceil((scanner.bytes.length - scanner.position) / 2));
  const numbers = type === 'float32' ? new Float32Array(room) : new Float64Array(room);
  let found: number;
  try {
    found = scanner.readNumbers(numbers);
  } catch (error) {
    const lineIsOff = error instanceof FieldloomError && element.text.length > 1;
    throw lineIsOff ? elementError(element, error.reason) : error;
  }
  if (found < count) throw elementError(element, `${what} needs ${count} values, but has ${found}.`);
  const values = type.startsWith('float') ? numbers : toIntegers(numbers, type, element, what);
  return { values, surplus: scanner.nextItem() };
}
