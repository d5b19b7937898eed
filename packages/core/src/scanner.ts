import { exactPowersOfTen, scaleDecimal } from './decimal.js';
import { FieldloomError, type ErrorCode } from './errors.js';
import { parseNumber } from './parse-number.js';
import { decodeText } from './text.js';
import type { NumericArray } from './values.js';
import { quote } from './wording.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** DOS editors end a file with this. */
const END_MARK = 0x1a;

/** Whether a byte parts two items. */
export function isSeparator(byte: number): boolean {
  return byte <= SPACE
    ? byte === SPACE || (byte >= 0x09 && byte <= CARRIAGE_RETURN) || byte === END_MARK
    : byte === COMMA;
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

/**
 * Reads lines, words and numbers straight from bytes; pass text through `toTextBytes` first.
 * Items are separated by white space or commas. Lines end in LF, CR LF or CR. Numbers are rounded correctly.
 */
export class TextScanner {
  readonly bytes: Uint8Array;
  /** Offset of the next byte to read. */
  position: number;
  /** The last number parsed. Handing it over in an array spares the engine a boxed double per number. */
  protected readonly parsed = new Float64Array(1);

  constructor(bytes: Uint8Array, position = 0) {
    this.bytes = bytes;
    this.position = position;
  }

  /** Whether every byte has been read. */
  get atEnd(): boolean {
    return this.position >= this.bytes.length;
  }

  /** An error that names the line holding `position`. Lines are counted only now, so reading pays nothing. */
  error(code: ErrorCode, reason: string, position = this.position): FieldloomError {
    const counter = new TextScanner(this.bytes);
    let line = 1;
    while (counter.skipLine() && counter.position <= position) line++;
    return new FieldloomError(code, reason, { line });
  }

  protected lineEnd(): number {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== CARRIAGE_RETURN) at++;
    return at;
  }

  /** Moves past the next line end. False if the text ends first. */
  skipLine(): boolean {
    const { bytes } = this;
    const end = this.lineEnd();
    this.position = end;
    if (end >= bytes.length) return false;
    // CR CR LF is what a second conversion makes of CR LF.
    const returns = bytes[end] !== CARRIAGE_RETURN ? 0 : bytes[end + 1] === CARRIAGE_RETURN ? 2 : 1;
    this.position += bytes[end + returns] === LINE_FEED ? returns + 1 : 1;
    return true;
  }

  /** The rest of the line, without its line end or a DOS end mark; undefined at the end of the text. */
  readLine(): string | undefined {
    if (this.atEnd) return undefined;
    const end = this.lineEnd();
    if (end - this.position > 2 ** 26)
      throw this.error('bad-file', 'the line is over 64 MiB long, so this is not text.');
    let last = end;
    while (end === this.bytes.length && last > this.position && this.bytes[last - 1] === END_MARK) last--;
    const line = decodeText(this.bytes.subarray(this.position, last));
    this.position = end;
    this.skipLine();
    return line;
  }

  /** Moves to the start of the next item. False if there is none. */
  nextItem(): boolean {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length && isSeparator(bytes[at])) at++;
    this.position = at;
    return at < bytes.length;
  }

  /** Moves past one item, number or not. False if there is none. */
  skipItem(): boolean {
    if (!this.nextItem()) return false;
    const { bytes } = this;
    const start = this.position;
    // An item that is passed over must end where it would if it were read: see parse().
    if (this.parse(false)) return true;
    let at = start;
    while (at < bytes.length && !isSeparator(bytes[at])) at++;
    this.position = at;
    return true;
  }

  /** The next item as text; undefined if there is none. */
  readWord(): string | undefined {
    if (!this.nextItem()) return undefined;
    const { bytes, position: start } = this;
    let at = start;
    while (at < bytes.length && !isSeparator(bytes[at])) at++;
    this.position = at;
    return decodeText(bytes.subarray(start, Math.min(at, start + 4096)));
  }

  /** The next item, which must be a number. */
  readNumber(): number {
    if (!this.nextItem()) throw this.error('truncated', 'the file is cut short: a number should follow.');
    if (!this.parse(true)) this.parseSlowly();
    return this.parsed[0];
  }

  /** Fills `target` with the next numbers. Returns how many were read: fewer if the text ends first. */
  readNumbers(target: NumericArray): number {
    return this.readColumns([target], [0], 1);
  }

  /**
   * Reads columns of a table in one pass. A row is `stride` items, whatever the line ends; `offsets` are the
   * columns wanted, ascending. Stops after the last value wanted, and returns how many rows were complete.
   */
  readColumns(targets: readonly NumericArray[], offsets: readonly number[], stride: number): number {
    const { parsed } = this;
    const rows = targets[0].length;
    let column = 0;
    for (let row = 0; row < rows; row++, column -= stride) {
      for (let i = 0; i < targets.length; i++, column++) {
        for (; column < offsets[i]; column++) if (!this.skipItem()) return row;
        if (!this.nextItem()) return row;
        if (!this.parse(true)) this.parseSlowly();
        targets[i][row] = parsed[0];
      }
    }
    return rows;
  }

  protected parseSlowly(): void {
    const start = this.position;
    const word = this.readWord() ?? '';
    const value = word.length < 4096 ? parseNumber(word) : undefined;
    if (value === undefined) {
      const hint = /^\*+$/.test(word) ? ' (Fortran prints stars for a number too wide for its column)' : '';
      throw this.error('bad-file', `expected a number, but found ${quote(word)}${hint}.`, start);
    }
    this.parsed[0] = value;
  }

  /** Reads a decimal number at the current position. False, without moving, if the item is anything else. */
  protected parse(valueWanted: boolean): boolean {
    const { bytes, position: start } = this;
    const end = bytes.length;
    let at = start;
    const negative = bytes[at] === MINUS;
    if (negative || bytes[at] === PLUS) at++;

    // The first 15 significant digits go to head, which holds them exactly; the rest go to tail.
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let point = -1;
    const firstDigit = at;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (head < 1e14) head = head * 10 + digit;
        else {
          tail = tail * 10 + digit;
          tailDigits++;
        }
      } else if (digit === POINT - ZERO && point < 0) point = at;
      else break;
    }
    if (at - firstDigit === (point < 0 ? 0 : 1)) return false;
    let exponent = point < 0 ? 0 : point + 1 - at;

    if (at < end && !isSeparator(bytes[at])) {
      const letter = bytes[at] | 0x20;
      if (letter === 0x65 || letter === 0x64) {
        const sign = ++at < end ? bytes[at] : 0;
        if (sign === MINUS || sign === PLUS) at++;
        const exponentStart = at;
        let written = 0;
        while (at < end && isDigit(bytes[at])) written = Math.min(written * 10 + bytes[at++] - ZERO, 1e15);
        if (at === exponentStart) return false;
        exponent += sign === MINUS ? -written : written;
      }
      if (at < end && !isSeparator(bytes[at]) && !(point >= 0 && this.startsAdjoiningNumber(at)))
        return false;
    }
    this.position = at;
    if (!valueWanted) return true;

    let value: number;
    if (tailDigits === 0 && exponent >= -22 && exponent <= 22) {
      value = exponent < 0 ? head / exactPowersOfTen[-exponent] : head * exactPowersOfTen[exponent];
    } else {
      value = scaleDecimal(head, tail, tailDigits, exponent);
      if (Number.isNaN(value)) value = parseNumber(decodeText(bytes.subarray(firstDigit, at))) ?? NaN;
    }
    this.parsed[0] = negative ? -value : value;
    return true;
  }

  /** Fortran's fixed columns leave no blank before a minus sign: 1.5E+00-2.5E+00. But 1.5-105 is 1.5E-105. */
  private startsAdjoiningNumber(at: number): boolean {
    if (this.bytes[at] !== MINUS) return false;
    let next = at + 1;
    while (isDigit(this.bytes[next])) next++;
    return this.bytes[next] === POINT;
  }
}
