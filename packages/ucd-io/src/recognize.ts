import { FieldloomError } from '@fieldloom/core';
import { parseNumber, TextScanner, toTextBytes } from '@fieldloom/core/internal';
import { isBinaryUcd } from './binary-header.js';
import { kindOfKeyword } from './cell-kinds.js';

/** The counts that a line starts with. A remark may follow them; undefined if that looks like more numbers. */
export function parseCounts(line: string): number[] | undefined {
  const words = line
    .split(/[#!]/)[0]
    .trim()
    .split(/[\s,]+/, 4096);
  const end = words.findIndex((word) => !/^\+?\d{1,15}$/.test(word));
  // In "8 x 1 0 0", x is a garbled count and no remark.
  if (end >= 0 && words.slice(end, end + (end < 5 ? 2 : 1)).some((word) => parseNumber(word) !== undefined))
    return undefined;
  return words.slice(0, end < 0 ? undefined : end).map(Number);
}

/** The first lines of a text that are neither blank nor comments. */
export function firstLines(text: Uint8Array): string[] {
  const scanner = new TextScanner(text.subarray(0, 2 ** 18));
  const lines: string[] = [];
  while (!scanner.atEnd && lines.length < 40) {
    const line = scanner.readLine()?.trim();
    if (line && !line.startsWith('#')) lines.push(line);
  }
  return lines;
}

function startsDataBlock([sizes = '', label = '']: readonly string[]): boolean {
  const counts = /^[\d\s]+$/.test(sizes) ? parseCounts(sizes) : undefined;
  return (
    counts !== undefined &&
    counts.length > 1 &&
    counts[0] === counts.length - 1 &&
    /^-?[a-z_].*,/i.test(label)
  );
}

function holdsDataOnly(lines: readonly string[]): boolean {
  return (
    startsDataBlock(lines) || (parseCounts(lines[0] ?? '')?.length === 5 && startsDataBlock(lines.slice(1)))
  );
}

/** Fixed columns leave no blank before a negative real. */
function wordsOf(line: string, gap = /\s+/): string[] {
  return line.replace(/(?<=\d)(?=-\d{0,16}\.)/g, ' ').split(gap);
}

function isNode(line: string): boolean {
  const words = wordsOf(line);
  return (
    words.length === 4 && /^\d+$/.test(words[0]) && words.every((word) => parseNumber(word) !== undefined)
  );
}

function looksClassic([head = '', ...rest]: readonly string[]): boolean {
  if (rest.length === 0) return false;
  const width = (line: string): number => wordsOf(line, /[\s,]+/).length;
  // In a table, rows of five numbers would follow.
  if (parseCounts(head)?.length === 5 && !/[,;]/.test(head)) {
    const widths = rest.slice(0, 8).map(width);
    if (widths.filter((size) => size === 4).length > widths.length / 2) return true;
    if (rest.length === 1 && widths[0] < 4) return true;
  }
  // The counts may be garbled.
  const numbers = head.split(/\s+/).filter((word) => /^\d+$/.test(word)).length;
  if (numbers >= 4 && width(head) > 4 && isNode(rest[0]) && rest.slice(1, -1).slice(0, 2).every(isNode))
    return true;
  return rest.some(
    (line, i) =>
      i > 0 && isNode(rest[i - 1]) && kindOfKeyword(/^\d+\s+-?\d+\s*([a-z]\w*)\s+\d/i.exec(line)?.[1] ?? ''),
  );
}

function looksStepped([count = '', cycle = '', step = '']: readonly string[]): boolean {
  const signs = [
    parseCounts(count)?.length === 1,
    /^(data|geom|data_geom|geom_data)$/i.test(cycle),
    /^step\s*\d/i.test(step),
  ];
  return signs.filter(Boolean).length >= 2;
}

/**
 * Whether the bytes look like an AVS UCD file in any of its layouts. Files that are cut short, garbled or
 * hold data alone count too, so that reading them can say what is wrong.
 */
export function isUcd(bytes: Uint8Array): boolean {
  if (isBinaryUcd(bytes)) return true;
  const lines = firstLines(toTextBytes(bytes.subarray(0, 2 ** 18)));
  return looksClassic(lines) || looksStepped(lines) || holdsDataOnly(lines);
}

/** Refuses the files that share UCD's extensions, given their first lines. */
export function refuseLookalikes(lines: readonly string[]): void {
  if (/^\*(\*|\s*[a-z])/i.test(lines[0] ?? ''))
    throw new FieldloomError(
      'unsupported',
      'this is an Abaqus input file, not AVS UCD. Convert it to .vtu first, with meshio for instance.',
    );
  if (lines[0]?.includes('\0') && !looksClassic(lines) && !looksStepped(lines))
    throw new FieldloomError(
      'bad-file',
      'this is binary, but not binary UCD, which starts with the byte 7. If it is an AVS X image, its length does not fit its size.',
    );
  if (holdsDataOnly(lines))
    throw new FieldloomError(
      'unsupported',
      'the file holds data only, and no mesh. Put the counts, nodes and cells of its geometry file before the data.',
    );
}
