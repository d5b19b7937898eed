import type { Limits } from '@fieldloom/core';
import { checkSize, decodeText, TextScanner } from '@fieldloom/core/internal';

/** The byte of each delimiter. A space stands for any run of spaces and tabs. */
export const delimiters = { comma: 0x2c, semicolon: 0x3b, tab: 0x09, blanks: 0x20, bar: 0x7c } as const;
/** The delimiter of a file with one column. */
export const NO_DELIMITER = -1;

const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
/** Bytes of a cell or a line that are ever looked at as text. */
const LONGEST_TEXT = 4096;

/** Splits text into rows of cells, one row at a time, without copying it. */
export class RowReader extends TextScanner {
  readonly delimiter: number;
  private readonly limits: Limits | undefined;
  /** The offsets at which the row starts and ends. */
  start = 0;
  end = 0;
  /** How many cells the row has: none for a blank line. */
  count = 0;
  /** How many are left without the empty ones at the end. */
  filled = 0;
  /** Whether the row starts with #, %, ! or //, other than in an error value such as #N/A. */
  isComment = false;
  /** Where each cell starts and ends, in turn, without its quotes and the blanks around it. */
  spans = new Uint32Array(64);

  constructor(bytes: Uint8Array, position: number, delimiter: number, limits?: Limits) {
    super(bytes, position);
    this.delimiter = delimiter;
    this.limits = limits;
  }

  /** Reads the next row. False at the end of the text. */
  next(): boolean {
    const { bytes, delimiter } = this;
    const { length } = bytes;
    if (this.position >= length) return false;
    this.start = this.position;
    this.count = this.filled = 0;
    const blanks = delimiter === SPACE;
    const otherDelimiter = blanks ? TAB : delimiter;
    this.isComment = this.startsWithMark();
    const quoting = !this.isComment; // A quote in a comment must not run on into the rows below.
    let at = this.position;
    for (;;) {
      at = this.pastPadding(at);
      if ((blanks || this.count === 0) && this.endsLine(at)) break;
      const close = quoting && at < length && bytes[at] === QUOTE ? this.closingQuote(at) : -1;
      if (close >= 0) {
        this.addCell(at + 1, close);
        at = blanks ? close + 1 : this.pastPadding(close + 1);
      } else {
        const start = at;
        for (; at < length; at++) {
          const byte = bytes[at];
          if (byte === delimiter) break;
          if (byte < SPACE && (byte === LINE_FEED || byte === CARRIAGE_RETURN || byte === otherDelimiter))
            break;
        }
        let end = at;
        while (end > start && (bytes[end - 1] === SPACE || bytes[end - 1] === TAB)) end--;
        this.addCell(start, end);
      }
      if (this.endsLine(at)) break;
      at++;
    }
    this.end = this.position = at;
    this.skipLine();
    return true;
  }

  /** Whether a cell is empty or beyond the end of the row. */
  isEmpty(column: number): boolean {
    return column >= this.count || this.spans[2 * column] === this.spans[2 * column + 1];
  }

  /** Whether a cell was in quotes. */
  isQuoted(column: number): boolean {
    return this.bytes[this.spans[2 * column] - 1] === QUOTE;
  }

  /** A cell as text. */
  cell(column: number): string {
    if (this.isEmpty(column)) return '';
    const text = this.text(this.spans[2 * column], this.spans[2 * column + 1]);
    return this.isQuoted(column) ? text.replaceAll('""', '"') : text;
  }

  /** Every cell as text. */
  cells(): string[] {
    return Array.from({ length: this.count }, (_, column) => this.cell(column));
  }

  /** The row as text. */
  line(): string {
    return this.text(this.start, this.end).trim();
  }

  /** Reads the row that starts at an offset. */
  moveTo(position: number): this {
    this.position = position;
    this.next();
    return this;
  }

  /** The number of the line that holds an offset, from 1. */
  lineNumber(position: number): number {
    return this.error('bad-file', '', position).place.line ?? 1;
  }

  private text(start: number, end: number): string {
    return decodeText(this.bytes.subarray(start, Math.min(end, start + LONGEST_TEXT)));
  }

  private startsWithMark(): boolean {
    const at = this.pastPadding(this.start);
    const byte = at < this.bytes.length ? this.bytes[at] : 0;
    if (byte === 0x23) return !/^#(N\/?A|NV|[A-Z/0¡¿]+[!?])(\W|$)/.test(this.text(at, at + 16));
    return byte === 0x25 || byte === 0x21 || (byte === 0x2f && this.bytes[at + 1] === 0x2f);
  }

  private endsLine(at: number): boolean {
    return at >= this.bytes.length || this.bytes[at] === LINE_FEED || this.bytes[at] === CARRIAGE_RETURN;
  }

  private pastPadding(from: number): number {
    const { bytes } = this;
    let at = from;
    while (at < bytes.length && (bytes[at] === SPACE || (bytes[at] === TAB && this.delimiter !== TAB))) at++;
    return at;
  }

  /** The quote that ends the cell opened at `open`; -1 if none does, and the first is then plain text. */
  private closingQuote(open: number): number {
    const { bytes, delimiter } = this;
    let close = bytes.indexOf(QUOTE, open + 1);
    while (close >= 0 && bytes[close + 1] === QUOTE) close = bytes.indexOf(QUOTE, close + 2);
    if (close < 0) return -1;
    const after = this.pastPadding(close + 1);
    return this.endsLine(after) || (delimiter === SPACE ? after > close + 1 : bytes[after] === delimiter)
      ? close
      : -1;
  }

  private addCell(start: number, end: number): void {
    if (2 * this.count === this.spans.length) {
      checkSize(8 * this.count, 'one row', this.limits);
      const larger = new Uint32Array(2 * this.spans.length);
      larger.set(this.spans);
      this.spans = larger;
    }
    this.spans[2 * this.count] = start;
    this.spans[2 * this.count++ + 1] = end;
    if (end > start) this.filled = this.count;
  }
}
