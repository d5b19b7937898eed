import type { DataArray } from '@fieldloom/core';
import { decodeText, encodeText, textsIn } from '@fieldloom/core/internal';
import { readAscii } from './ascii.js';
import { choiceOf } from './attributes.js';
import { readBlockHeader, readBlocks } from './binary.js';
import type { OutputElement } from './document-writer.js';
import { binarySource, describeArray, type Reading } from './read-values.js';
import { elementError, textBytes, type XmlElement } from './xml.js';

/** An array of labels as VTK's String array, in which a zero byte ends each text. */
export function stringElement(name: string, labels: DataArray): OutputElement {
  const bytes = encodeText(
    textsIn(labels)
      .map((text) => `${text}\0`)
      .join(''),
  );
  return { name: 'Array', attributes: { type: 'String', Name: name }, parts: [bytes] };
}

function stringBytes(element: XmlElement, reading: Reading, what: string): Uint8Array {
  if (choiceOf(element, 'format', ['ascii', 'binary', 'appended']) === 'ascii') {
    // Each byte is a number, signed or not as the writer's characters are.
    const count = textBytes(element).filter((byte, i, all) => byte > 32 && !(all[i - 1] > 32)).length;
    return new Uint8Array(readAscii(element, 'int16', count, what).values);
  }
  const take = binarySource(element, reading, what);
  return readBlocks(take, readBlockHeader(take, reading.layout), what, reading.limits);
}

/** The `count` texts of a String array. */
export function readStrings(element: XmlElement, count: number, reading: Reading): string[] {
  const what = describeArray(element);
  const bytes = count > 0 ? stringBytes(element, reading, what) : new Uint8Array();
  const texts: string[] = [];
  for (let start = 0; texts.length < count;) {
    const end = bytes.indexOf(0, start);
    if (end < 0) throw elementError(element, `${what} needs ${count} texts, but has ${texts.length}.`);
    texts.push(decodeText(bytes.subarray(start, end)));
    start = end + 1;
  }
  return texts;
}
