import type { ErrorCode, FieldloomError } from '@fieldloom/core';
import { decodeText, quote, TextScanner } from '@fieldloom/core/internal';
import { BLANK, freeItems, integerInColumns, RealColumns, widths } from './fields.js';

/** Steps through the lines of a file, each a card, and parses the numbers on them. */
export class CardLines {
  /** The numbers on the card that was parsed last. */
  readonly numbers = new Float64Array(128);
  /** Offset of the current card. */
  start = 0;
  /** Where the card ends, without its trailing blanks. */
  protected end = 0;
  protected readonly scanner: TextScanner;
  private readonly realColumns = new RealColumns();

  constructor(bytes: Uint8Array) {
    this.scanner = new TextScanner(bytes);
  }

  /** An error that names the current card's line, or that of `position`. */
  error(reason: string, position = this.start, code: ErrorCode = 'bad-file'): FieldloomError {
    return this.scanner.error(code, reason, position);
  }

  /** Whether the file ends within the current card, before any line end. */
  get unfinished(): boolean {
    const rest = this.scanner.bytes.subarray(this.end);
    return !rest.includes(0x0a) && !rest.includes(0x0d);
  }

  /** The current card as text. */
  get text(): string {
    return decodeText(this.scanner.bytes.subarray(this.start, Math.min(this.end, this.start + 4096))).trim();
  }

  /** The error for a card that does not hold what it should. */
  unexpected(wanted: string): FieldloomError {
    const reason = `expected ${wanted}, but found ${quote(this.text)}.`;
    return this.unfinished
      ? this.error(`the file is cut short: ${reason}`, this.start, 'truncated')
      : this.error(reason);
  }

  /** Moves to the next line that is not blank. */
  protected nextLine(): boolean {
    const { scanner } = this;
    while (!scanner.atEnd) {
      const start = scanner.position;
      scanner.skipLine();
      let end = scanner.position;
      while (end > start && scanner.bytes[end - 1] <= BLANK) end--;
      if (end === start) continue;
      this.start = start;
      this.end = end;
      return true;
    }
    return false;
  }

  /** This and the next two parse up to `most` numbers, and return their count, or 0 if one is malformed. */
  protected cutIntegers(firstWidth: number, most: number): number {
    const { numbers, end } = this;
    let count = 0;
    let from = this.start;
    for (let to = from + firstWidth; from < end && count < most; from = to, to += widths.integer) {
      const value = to <= end ? integerInColumns(this.scanner.bytes, from, to) : NaN;
      if (Number.isNaN(value)) return 0;
      numbers[count++] = value;
    }
    return count;
  }

  protected cutReals(most: number): number {
    const fields = (this.end - this.start) / widths.real;
    if (!Number.isInteger(fields)) return 0;
    const count = Math.min(fields, most);
    for (let i = 0; i < count; i++)
      if (!this.realColumns.read(this.scanner.bytes, this.start + i * widths.real, this.numbers, i)) return 0;
    return count;
  }

  protected splitItems(parse: (item: string) => number | undefined, most: number): number {
    const values = freeItems(this.scanner.bytes.subarray(this.start, this.end)).slice(0, most).map(parse);
    if (!values.every((value) => value !== undefined)) return 0;
    this.numbers.set(values);
    return values.length;
  }
}
