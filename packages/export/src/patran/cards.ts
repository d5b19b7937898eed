import type { FieldloomError } from '@fieldloom/core';
import { counted, parseNumber } from '@fieldloom/core/internal';
import { CardLines } from './card-lines.js';
import { parseInteger, widths } from './fields.js';

/** Type, ID, IV, KC and N1 to N5. */
const HEADER_FIELDS = 9;
const HEADER_COLUMNS = widths.type + (HEADER_FIELDS - 1) * widths.integer;
const REALS_PER_CARD = 5;
/** The title. The packets of the mesh, which all have cards, come below it. */
const FIRST_TEXT_TYPE = 25;

/** Steps through the packets of a file. A card is cut by columns if it keeps to them, and else at blanks. */
export class Cards extends CardLines {
  /** The current packet's header. */
  readonly header = new Int32Array(HEADER_FIELDS);
  /** Offset of the current packet's header. */
  packetStart = 0;
  /** How many of the packet's cards are yet to come, by its header. */
  private left = 0;

  /** Moves past what is left of this packet, and reads the next header. False at the end of the file. */
  nextPacket(): boolean {
    while (this.left > 0) this.nextOptionalCard();
    if (!this.nextLine()) return false;
    let count = this.parseHeader();
    // Tahoe pads a list that fills its last card with a whole card of zeros, which it does not count.
    if (count === 0 && /^0(\s+0){9}$/.test(this.text)) {
      if (!this.nextLine()) return false;
      count = this.parseHeader();
    }
    if (count === 0) throw this.unexpected('the header of a packet');
    for (let i = 0; i < HEADER_FIELDS; i++) this.header[i] = i < count ? this.numbers[i] : 0;
    this.packetStart = this.start;
    this.left = this.header[3];
    return true;
  }

  /** Moves to a card that may be blank or left out. False if it is. */
  nextOptionalCard(): boolean {
    if (this.left <= 0) return false;
    const { position } = this.scanner;
    const found = this.nextLine();
    const afterBlank = (found ? this.start : this.scanner.position) > position;
    if (!found && !afterBlank) throw this.cutShort();
    if (found && !this.isExactHeader() && !(afterBlank && this.parseHeader() === HEADER_FIELDS)) {
      this.left--;
      return true;
    }
    if (!found && this.left > 1) throw this.cutShort();
    if (found) this.scanner.position = this.start;
    this.left = 0;
    return false;
  }

  /** The text of a card that may be blank, and that cards of whole numbers follow. */
  nameCard(): string {
    const { position } = this.scanner;
    if (!this.nextOptionalCard()) return '';
    if (this.start === position || this.splitItems(parseInteger, 2) < 2) return this.text;
    this.scanner.position = this.start;
    return '';
  }

  /** Whether any text is left. */
  hasMore(): boolean {
    return this.nextLine();
  }

  /** Offset of the card that holds an item of a list of whole numbers, which follows the card at `position`. */
  offsetOfItem(position: number, item: number): number {
    this.scanner.position = position;
    this.nextLine();
    for (let passed = 0; passed <= item;) passed += this.integers(item + 1 - passed);
    return this.start;
  }

  /** Moves to a card that must be there, whatever count of cards the header gives. */
  nextCard(): void {
    if (!this.nextLine()) throw this.cutShort();
    if (this.isExactHeader()) throw this.error(`a new packet starts, but ${this.packetName} lacks a card.`);
    this.left--;
  }

  /** Parses up to `most` whole numbers from the start of the next card, and returns how many there are. */
  integers(most: number): number {
    this.nextCard();
    const count = this.cutIntegers(widths.integer, most) || this.splitItems(parseInteger, most);
    if (count === 0) throw this.unexpected('whole numbers');
    return count;
  }

  /** Appends `count` whole numbers from as many cards as they take. Padding after them is dropped. */
  integerList(count: number, target: number[]): void {
    for (let needed = count; needed > 0;) {
      const found = this.integers(Math.min(needed, this.numbers.length));
      for (let i = 0; i < found; i++) target.push(this.numbers[i]);
      needed -= found;
    }
  }

  /** Parses the next card into x, y and z. As in Fortran, columns that it does not reach are zero: then false. */
  point(): boolean {
    this.nextCard();
    const inColumns = this.cutReals(3);
    if (inColumns > 0) this.numbers.fill(0, inColumns, 3);
    else if (this.splitItems(parseNumber, 4) !== 3) throw this.unexpected('three coordinates');
    return inColumns === 0 || inColumns === 3;
  }

  /** The next `count` reals, five to a card. */
  reals(count: number): Float64Array {
    const values = new Float64Array(count);
    for (let at = 0; at < count; at += REALS_PER_CARD) {
      const needed = Math.min(count - at, REALS_PER_CARD);
      this.nextCard();
      if ((this.cutReals(needed) || this.splitItems(parseNumber, needed)) < needed)
        throw this.unexpected(counted(needed, 'number'));
      values.set(this.numbers.subarray(0, needed), at);
    }
    return values;
  }

  /** The reals on as many cards as it takes to give `least`, and on one more if a full card leaves the packet unfinished. */
  realList(least: number): number[] {
    const values: number[] = [];
    while (values.length < least) {
      // Only the header's count of cards tells a list that goes on from a card that lacks a value.
      if (values.length % REALS_PER_CARD !== 0 && this.left <= 0)
        throw this.unexpected(counted(least, 'number'));
      this.nextCard();
      values.push(...this.realsOnCard());
    }
    if (values.length === REALS_PER_CARD && this.nextOptionalCard()) values.push(...this.realsOnCard());
    return values;
  }

  private realsOnCard(): Float64Array {
    const { numbers } = this;
    const count = this.cutReals(numbers.length) || this.splitItems(parseNumber, numbers.length);
    if (count === 0) throw this.unexpected('numbers');
    return numbers.subarray(0, count);
  }

  private get packetName(): string {
    return `the packet of type ${this.header[0]} with id ${this.header[1]}`;
  }

  private cutShort(): FieldloomError {
    return this.error(`the file is cut short: it ends inside ${this.packetName}.`, this.start, 'truncated');
  }

  /** How many fields the card has as a header; 0 if it is none. */
  private parseHeader(): number {
    const { numbers } = this;
    let count = this.cutIntegers(widths.type, HEADER_FIELDS);
    if (count === 0 || numbers[0] === 0) count = this.splitItems(parseInteger, HEADER_FIELDS + 1);
    // In a header that has lost its id or IV, the 0 of N1 stands where the count of cards belongs.
    const fewestCards = count < HEADER_FIELDS && numbers[0] < FIRST_TEXT_TYPE ? 1 : 0;
    const whole =
      count > 0 && (numbers[0] === 99 || (count >= 4 && count <= HEADER_FIELDS && numbers[3] >= fewestCards));
    return whole && numbers[0] >= 1 && numbers[0] <= 99 ? count : 0;
  }

  /** No data card has a header's length and layout, so this finds a packet that ends early. */
  private isExactHeader(): boolean {
    if (this.end - this.start !== HEADER_COLUMNS) return false;
    return this.cutIntegers(widths.type, HEADER_FIELDS) > 0 && this.numbers[0] > 0 && this.numbers[8] === 0;
  }
}
