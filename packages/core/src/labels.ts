import { FieldloomError } from './errors.js';
import type { DataArray, Field } from './field.js';
import { checkSize, type Limits, type WriteOptions } from './options.js';
import { decodeText, encodeText } from './text.js';
import { quote } from './wording.js';

/** Whether an array holds text rather than values. */
export function isLabels({ role }: DataArray): boolean {
  return role === 'labels';
}

/** An array of role `labels` that holds the texts. */
export function labelArray(name: string, texts: readonly string[], limits?: Limits): DataArray {
  const encoded = texts.map(encodeText);
  const components = encoded.reduce((longest, { length }) => Math.max(longest, length), 1);
  checkSize(components * texts.length, `the text of array ${quote(name)}`, limits);
  const values = new Uint8Array(components * texts.length);
  encoded.forEach((bytes, i) => values.set(bytes, components * i));
  return { name, components, values, role: 'labels' };
}

/** The texts in an array of role `labels`. */
export function textsIn({ components, values }: DataArray): string[] {
  const bytes = new Uint8Array(values);
  return Array.from({ length: bytes.length / components }, (_, i) => {
    const padded = bytes.subarray(components * i, components * (i + 1));
    return decodeText(padded.includes(0) ? padded.subarray(0, padded.indexOf(0)) : padded);
  });
}

/** The text at each node of a field of labels, such as `labelContours` gives. Throws if it has none. */
export function labelTexts(field: Field): string[] {
  const array = field.nodeArrays.find(isLabels);
  if (!array) throw new FieldloomError('bad-input', 'the field has no node array of labels.');
  return textsIn(array);
}

/** Says that a format leaves out the fields' text, if they have any. */
export function warnOfLabels(
  fields: Field | readonly Field[],
  format: string,
  { onWarning }: WriteOptions,
): void {
  for (const { name } of [fields].flat().flatMap(({ nodeArrays }) => nodeArrays.filter(isLabels))) {
    const message = `${format} holds no text, so array ${quote(name)} is left out. VTK XML, CSV and .flz keep it.`;
    onWarning?.({ code: 'lossy', message });
  }
}

/** The field without its text, for a format that holds only numbers. */
export function withoutLabels(field: Field, format: string, options: WriteOptions): Field {
  warnOfLabels(field, format, options);
  return { ...field, nodeArrays: field.nodeArrays.filter((array) => !isLabels(array)) };
}
