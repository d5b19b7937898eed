import type { FloatArray, Limits, NumericArray, Warning } from '@fieldloom/core';
import { checkSize, quote, valueTypeOf } from '@fieldloom/core/internal';
import { storedSize, storedValues } from '../stored-values.js';
import type { AppendedData } from './appended.js';
import { readAscii } from './ascii.js';
import { choiceOf, countOf } from './attributes.js';
import { readBlockHeader, readBlocks, type BinaryLayout } from './binary.js';
import { base64Source, rawSource, type ByteSource } from './byte-sources.js';
import { numberTypeNamed } from './number-types.js';
import { childrenNamed, elementError, textBytes, type XmlElement } from './xml.js';

/** What reading any array of a file needs. */
export interface Reading {
  readonly layout: BinaryLayout;
  readonly appended: AppendedData | undefined;
  readonly limits: Limits | undefined;
  readonly warn: (warning: Warning) => void;
}

/** The arrays directly inside an element. */
export function arrayElements(parent: XmlElement | undefined): XmlElement[] {
  return parent?.children.filter(({ name }) => name === 'DataArray' || name === 'Array') ?? [];
}

/** An array in a few words, for messages. */
export function describeArray({ attributes }: XmlElement): string {
  const name = attributes.get('Name');
  return name ? `array ${quote(name)}` : 'an unnamed array';
}

/** The bytes of an array that is not written as ASCII. */
export function binarySource(element: XmlElement, { appended }: Reading, what: string): ByteSource {
  if (choiceOf(element, 'format', ['ascii', 'binary', 'appended']) === 'binary')
    return base64Source(textBytes(element), what);
  if (!appended) throw elementError(element, `${what} is appended, but the file has no appended data.`);
  const offset = countOf(element, 'offset');
  return (appended.raw ? rawSource : base64Source)(appended.bytes.subarray(offset), what);
}

/** The `count` values of a DataArray element, in a new array. */
export function readValues(element: XmlElement, count: number, reading: Reading): NumericArray {
  const { layout, limits } = reading;
  const what = describeArray(element);
  const typeName = element.attributes.get('type') ?? '';
  const type = numberTypeNamed(typeName);
  if (!type) throw elementError(element, `${what} must hold numbers, but its type is ${quote(typeName)}.`);
  const needed = count * storedSize(type);
  checkSize(needed, what, limits);
  const warnOfSurplus = (): void =>
    reading.warn({ code: 'inconsistent', message: `Only ${count} values of ${what} are used; it has more.` });

  const format = choiceOf(element, 'format', ['ascii', 'binary', 'appended']);
  if (format === 'ascii') {
    const { values, surplus } = readAscii(element, type, count, what);
    if (surplus) warnOfSurplus();
    return values;
  }
  if (count === 0) return storedValues(new Uint8Array(), type, 0, layout.order);
  const take = binarySource(element, reading, what);
  const header = readBlockHeader(take, layout);
  if (header.total < needed)
    throw elementError(
      element,
      `${what} needs ${needed} bytes for ${count} values, but has ${header.total}.`,
    );
  if (header.total > needed) warnOfSurplus();
  const bytes = readBlocks(take, header.blocks ? header : { total: needed, stored: needed }, what, limits);
  const values = storedValues(bytes, type, count, layout.order);
  return values.buffer === element.file.buffer ? values.slice() : values;
}

/** The `count` values of an array of coordinates. */
export function readCoordinates(element: XmlElement, count: number, reading: Reading): FloatArray {
  const values = readValues(element, count, reading);
  if (valueTypeOf(values).startsWith('float')) return values as FloatArray;
  checkSize(8 * count, describeArray(element), reading.limits);
  return new Float64Array(values);
}

/** x, y and z of a piece's `count` points. */
export function readPoints(piece: XmlElement, count: number, reading: Reading): FloatArray {
  const element = arrayElements(childrenNamed(piece, 'Points')[0]).at(0);
  if (!element) throw elementError(piece, `the piece has ${count} points, but no array in a Points element.`);
  const components = countOf(element, 'NumberOfComponents', 3);
  if (components !== 3) throw elementError(element, `points need 3 components, but have ${components}.`);
  return readCoordinates(element, 3 * count, reading);
}
