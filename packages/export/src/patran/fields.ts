import { decodeText, parseNumber, TextScanner } from '@fieldloom/core/internal';

export const BLANK = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;

/** Columns of a packet's type, of an integer and of a real. */
export const widths = { type: 2, integer: 8, real: 16 } as const;

/** A whole number that ends in the last of its columns, or 0 for blanks; NaN for anything else. */
export function integerInColumns(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] === BLANK) at++;
  const negative = at < end - 1 && bytes[at] === MINUS;
  if (negative) at++;
  let value = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    value = 10 * value + digit;
  }
  return negative ? -value : value;
}

/** Reads reals that fill their columns, and so may touch their neighbours. */
export class RealColumns {
  private readonly field = new TextScanner(new Uint8Array(widths.real));

  /** Stores the real at `start` in `target[index]`, or 0 for blanks. False if the columns hold anything else. */
  read(bytes: Uint8Array, start: number, target: Float64Array, index: number): boolean {
    const { field } = this;
    for (let i = 0; i < widths.real; i++) field.bytes[i] = bytes[start + i];
    field.position = 0;
    try {
      target[index] = field.nextItem() ? field.readNumber() : 0;
      return field.atEnd;
    } catch {
      return false;
    }
  }
}

/** The items of a card that ignores the columns. Reals may touch before a sign or after an exponent. */
export function freeItems(card: Uint8Array): string[] {
  return decodeText(card.subarray(0, 4096))
    .replace(/[ed][+-](?:\d{2,3}?(?=\d\.)|\d\d(?=\.))/gi, '$& ')
    .replace(/(?<=[\d.])(?=[+-]\d*\.)/g, ' ')
    .split(/[\s,]+/)
    .filter(Boolean);
}

/** An item as a whole number of 32 bits; undefined for any other. */
export function parseInteger(item: string): number | undefined {
  const value = parseNumber(item);
  return value !== undefined && (value | 0) === value ? value : undefined;
}
