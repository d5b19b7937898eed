import { parseNumber, TextScanner } from '@fieldloom/core/internal';
import { delimiters, type RowReader } from './rows.js';
import type { Decimal } from './table.js';

/** The longest cell that can be a number. */
const LONGEST_NUMBER = 400;
const POINT = 0x2e;

// Not "Na", which heads a column of sodium.
const missingWord =
  /^(?!Na$)(?:[Nn]\.?\/?[Aa]\.?|NULL|[Nn]ull|None|[Mm]issing|<NA>|#N\/?A|#NV|#[A-Z/0¡¿]+[!?])$/;
const missingSign = /^(?:-{1,3}|[–—?.])?$/;
const grouped = {
  point: /^[+-]?[1-9]\d{0,2}(?:([,'’\s])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([.'’\s])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};

/** Whether text stands for a missing value. */
export function isMissing(text: string): boolean {
  const word = text.trim();
  return missingSign.test(word) || missingWord.test(word);
}

function realOf(text: string, decimal: Decimal): number | undefined {
  const bare = grouped[decimal].test(text)
    ? text.replace(decimal === 'point' ? /[,'’\s]/g : /[.'’\s]/g, '')
    : text;
  if (decimal === 'point') return parseNumber(bare);
  return /\.|,$/.test(bare) ? undefined : parseNumber(bare.replace(',', '.'));
}

/** The number that text spells: one value, or the two parts of a complex one. Undefined for anything else. */
export function numberOf(cell: string, decimal: Decimal): number[] | undefined {
  if (cell.length > LONGEST_NUMBER) return undefined;
  const text = cell
    .trim()
    .replace(/^="(.*)"$/, '$1')
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–﹣]/g, '-')
    .replace('∞', 'inf');
  const real = realOf(text, decimal);
  if (real !== undefined) return [real];
  const body = /^(.+)[ij]$/.exec(text.replace(/^\((.*)\)$/, '$1').trim())?.[1];
  if (body === undefined) return undefined;
  // The parts meet at a sign that is not an exponent's. Old versions of NumPy write 1+-2j.
  const sum = /^(.*?[^ed\s+-])\s*(?:\+(?=-))?([+-])\s*(.+)$/i.exec(body);
  const first = sum ? realOf(sum[1], decimal) : 0;
  const second = realOf(sum ? sum[2] + sum[3] : body, decimal);
  return first === undefined || second === undefined ? undefined : [first, second];
}

/** Whether text is a number with either decimal mark. */
export function isNumber(text: string): boolean {
  return (numberOf(text, 'point') ?? numberOf(text, 'comma')) !== undefined;
}

/** Reads the usual cell, a plain decimal number, without making a string of it. */
export class PlainNumbers {
  private readonly scanner = new TextScanner(new Uint8Array(64));
  private readonly mark: number;

  constructor(decimal: Decimal) {
    this.mark = decimal === 'point' ? POINT : delimiters.comma;
  }

  /** Takes up a cell, and tells whether it is a plain number. */
  accepts({ bytes, spans }: RowReader, column: number): boolean {
    const start = spans[2 * column];
    const length = spans[2 * column + 1] - start;
    const copy = this.scanner.bytes;
    if (length >= copy.length) return false;
    let digits = 0;
    let exponentAt = -1;
    let marked = false;
    for (let i = 0; i < length; i++) {
      const byte = bytes[start + i];
      copy[i] = byte;
      if (byte >= 0x30 && byte <= 0x39) digits++;
      else if (byte === this.mark && !marked && exponentAt < 0) {
        marked = true;
        copy[i] = POINT;
      } else if (byte === 0x2d || byte === 0x2b) {
        if (i !== exponentAt + 1) return false;
      } else if ((byte | 0x21) === 0x65 && digits > 0 && exponentAt < 0) {
        exponentAt = i; // The letter is e or d, in either case.
        digits = 0;
      } else return false;
    }
    copy[length] = delimiters.blanks;
    return digits > 0;
  }

  /** The value of the cell that was just accepted. */
  value(): number {
    this.scanner.position = 0;
    return this.scanner.readNumber();
  }
}
