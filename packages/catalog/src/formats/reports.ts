import { encodeText } from '@fieldloom/core/internal';
import { defineWriter, type FormatDescription } from '../format.js';

/** A value as JSON, with each list of numbers on one line. NaN and infinities become null. */
export function formatJson(value: unknown): string {
  // A line break cannot occur inside a JSON string, so the pattern matches only real lists.
  return JSON.stringify(value, undefined, 2).replace(/\[\n[-+\d.e,\snul]+\]/g, (list) =>
    list.replace(/\s/g, '').replaceAll(',', ', '),
  );
}

/** A module's figures, for programs. */
export const json: FormatDescription = {
  name: 'json',
  summary: "A module's figures, as `--json` prints them",
  extensions: ['.json'],
  page: '../command-line.md',
  writer: defineWriter({
    reports: true,
    write: ({ report }) => Promise.resolve(encodeText(`${formatJson(report?.figures)}\n`)),
  }),
};

/** A module's figures, for people. */
export const text: FormatDescription = {
  name: 'text',
  summary: "A module's figures, as it prints them",
  extensions: ['.txt'],
  page: '../command-line.md',
  writer: defineWriter({
    reports: true,
    write: ({ report }) => Promise.resolve(encodeText(`${report?.text}\n`)),
  }),
};
