import { concatBytes, encodeText } from '@fieldloom/core/internal';
import { widths } from './fields.js';

/** The range of what fits the columns of an integer. */
export const integerRange = [-9_999_999, 99_999_999] as const;

/** Whole numbers in their columns. */
export function integerFields(values: readonly number[]): string {
  let text = '';
  for (const value of values) text += String(value).padStart(widths.integer);
  return text;
}

/** A real with ten digits, or nine where its exponent needs three. */
export function realField(value: number): string {
  if (!Number.isFinite(value)) return String(value).padStart(widths.real);
  let [mantissa, exponent] = value.toExponential(9).split('e');
  if (exponent.length > 3) [mantissa, exponent] = value.toExponential(8).split('e');
  return `${mantissa}E${exponent[0]}${exponent.slice(1).padStart(2, '0')}`.padStart(widths.real);
}

function cardsOf(values: readonly number[], perCard: number, format: (part: number[]) => string): string[] {
  const cards: string[] = [];
  for (let at = 0; at < values.length; at += perCard) cards.push(format(values.slice(at, at + perCard)));
  return cards;
}

/** Whole numbers, ten to a card. */
export function integerCards(values: readonly number[]): string[] {
  return cardsOf(values, 10, integerFields);
}

/** Reals, five to a card. */
export function realCards(values: readonly number[]): string[] {
  return cardsOf(values, 5, (part) => part.map(realField).join(''));
}

/** Text as one card of at most 80 characters. */
export function textCard(text: string): string {
  return [...text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')].slice(0, 80).join('');
}

/** Collects packets as bytes, so that no string grows with the file. */
export class PacketWriter {
  private readonly chunks: Uint8Array[] = [];
  private pending = '';

  /** Adds a packet. `counts` are N1 to N5. */
  add(type: number, id: number, iv: number, cards: readonly string[], counts = [0, 0, 0, 0, 0]): void {
    // The closing packet counts one card, though it has none.
    const header = integerFields([id, iv, cards.length || 1, ...counts]);
    this.line(String(type).padStart(widths.type) + header);
    for (const card of cards) this.line(card);
  }

  /** The file, with its closing packet. */
  finish(): Uint8Array {
    this.add(99, 0, 0, []);
    return concatBytes([...this.chunks, encodeText(this.pending)]);
  }

  private line(text: string): void {
    this.pending += `${text}\n`;
    if (this.pending.length < 2 ** 16) return;
    this.chunks.push(encodeText(this.pending));
    this.pending = '';
  }
}
