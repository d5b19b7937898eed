import type { FieldloomError, Limits, Warning } from '@fieldloom/core';
import { checkSize, counted, isSeparator, decodeText, quote } from '@fieldloom/core/internal';
import { kindOfKeyword } from './cell-kinds.js';
import { PlainScanner } from './plain-scanner.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const HASH = 0x23;
const STAR = 0x2a;

/**
 * Reads the records of a UCD file. A record may be wrapped over several lines, but must end where a line
 * does: that is how a missing or surplus number is caught before it shifts all that follow.
 */
export class RecordScanner extends PlainScanner {
  readonly limits: Limits | undefined;
  readonly warnings: Warning[] = [];
  /** Where the current record starts. */
  recordStart = 0;
  /** The end of a line that was found to hold several whole records. */
  private sharedLineEnd = 0;
  private sawStars = false;
  private readonly integer = new Int32Array(1);

  constructor(bytes: Uint8Array, position: number, limits: Limits | undefined) {
    super(bytes, position);
    this.limits = limits;
  }

  /** Adds a warning that names the line holding `position`. */
  warn(code: Warning['code'], reason: string, position = this.recordStart): void {
    this.warnings.push({ code, message: this.error('bad-file', reason, position).message });
  }

  /** The error for a fault in the current record. */
  fault(reason: string): FieldloomError {
    return this.error('bad-file', reason, this.recordStart);
  }

  /** The error for a file that ends too soon. It names the last line. */
  cutShort(missing: string): FieldloomError {
    return this.error('truncated', `the file is cut short: ${missing}.`, this.bytes.length - 1);
  }

  /** Moves past blank lines and comments to the next record. False at the end of the file. */
  nextRecord(): boolean {
    while (this.nextItem() && this.bytes[this.position] === HASH) this.skipLine();
    this.recordStart = this.position;
    return !this.atEnd;
  }

  /** The next line that is neither blank nor a comment. */
  expectLine(what: string): string {
    if (!this.nextRecord()) throw this.cutShort(`${what} should follow`);
    return (this.readLine() ?? '').trim();
  }

  /** Refuses, before room is made for them, more records than the rest of the file or the limit can hold. */
  checkRoom(records: number, items: number, what: string): void {
    const left = this.bytes.length - this.position;
    if (2 * records * items - 1 > left)
      throw this.cutShort(`the last ${counted(left, 'byte')} cannot hold ${what}`);
    checkSize(8 * records * items, what, this.limits);
  }

  /** The next item, which must be a whole number. NaN for the stars of a Fortran overflow. */
  readInteger(): number {
    return this.readPlainIntegers(this.integer, 1) === 1 ? this.integer[0] : this.readUnusualInteger();
  }

  private readUnusualInteger(): number {
    this.expectItem();
    const start = this.position;
    if (!this.parse(true) && !this.parseTouching()) this.parseUnusual();
    const value = this.parsed[0];
    if (Number.isSafeInteger(value) || this.bytes[start] === STAR) return value;
    this.position = start;
    throw this.error(
      'bad-file',
      `expected a whole number, but found ${quote(this.readWord() ?? '')}.${this.wrapHint(start)}`,
      this.recordStart,
    );
  }

  /** Fixed columns leave no blank between an id and a negative real, or a material and a cell's type. */
  private parseTouching(): boolean {
    const text = decodeText(this.bytes.subarray(this.position, this.position + 32));
    const [, digits, word] = /^(\d+)(?:-\d*\.|([a-z]+))/i.exec(text) ?? [];
    if (!digits || (word && !kindOfKeyword(word))) return false;
    this.parsed[0] = Number(digits);
    this.position += digits.length;
    return true;
  }

  /** Reads `count` numbers into `target` from index `at`. Stars become NaN. */
  readValues(target: Float64Array, at: number, count: number): void {
    for (let i = this.readPlainReals(target, at, at + count); i < at + count; i++) {
      this.expectItem();
      if (!this.parse(true)) this.parseUnusual();
      target[i] = this.parsed[0];
    }
  }

  /** Moves to the next item of a record. */
  expectItem(): void {
    if (!this.nextItem()) throw this.cutShort('it ends in the middle of a record');
  }

  private parseUnusual(): void {
    const start = this.position;
    if (this.bytes[start] !== STAR || !/^\*+$/.test(this.readWord() ?? '')) {
      this.position = start;
      this.parseSlowly();
      return;
    }
    if (!this.sawStars)
      this.warn(
        'assumed',
        'stars stand for numbers too wide for their column. Such ids are counted on, and such values are missing.',
        start,
      );
    this.sawStars = true;
    this.parsed[0] = NaN;
  }

  private wrapHint(position: number): string {
    return this.wrapsBefore(position) ? ' This line may be short of numbers.' : '';
  }

  private wrapsBefore(position: number): boolean {
    const record = this.bytes.subarray(this.recordStart, position);
    return record.includes(LINE_FEED) || record.includes(CARRIAGE_RETURN);
  }

  /** Whether nothing but blanks and a comment is left on the line. */
  atLineEnd(): boolean {
    const { bytes } = this;
    for (let at = this.position; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LINE_FEED || byte === CARRIAGE_RETURN || byte === HASH) return true;
      if (!isSeparator(byte)) return false;
    }
    return true;
  }

  /** Moves to the end of the line, and returns how many items were left on it. */
  skipItemsOnLine(): number {
    let items = 0;
    while (!this.atLineEnd() && this.skipItem()) items++;
    return items;
  }

  /** Checks that a record of `items` items ends its line, or shares it with whole records only. */
  endRecord(items: number, what: string): void {
    if (this.atLineEnd() || this.position < this.sharedLineEnd) return;
    const { position } = this;
    if (this.wrapsBefore(position)) throw this.fault(`${what} needs ${items} items, but has too few.`);
    const surplus = this.skipItemsOnLine();
    if (surplus % items !== 0) throw this.fault(`${what} needs ${items} items, but has ${items + surplus}.`);
    this.sharedLineEnd = this.position;
    this.position = position;
  }
}
