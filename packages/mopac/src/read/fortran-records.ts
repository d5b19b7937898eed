import { FieldloomError } from '@fieldloom/core';
import {
  countExpandedLineFeeds,
  decodeValues,
  textModeError,
  viewOf,
  type ByteOrder,
} from '@fieldloom/core/internal';

/** How a Fortran compiler frames a record: its length stands before it and after it. */
export interface RecordLayout {
  readonly order: ByteOrder;
  /** The bytes that a length takes. */
  readonly marker: 4 | 8;
}

/** Reads an unformatted sequential file, record by record. */
export class FortranRecords {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #layout: RecordLayout;
  /** Offset of the next record. */
  position = 0;

  constructor(bytes: Uint8Array, layout: RecordLayout) {
    this.#bytes = bytes;
    this.#view = viewOf(bytes);
    this.#layout = layout;
  }

  /** How many bytes are yet to be read. */
  get remaining(): number {
    return this.#bytes.length - this.position;
  }

  /** The length that the marker at `offset` states; undefined past the end. */
  lengthAt(offset = this.position): number | undefined {
    const { order, marker } = this.#layout;
    if (offset + marker > this.#bytes.length) return undefined;
    return marker === 4
      ? this.#view.getUint32(offset, order === 'little')
      : Number(this.#view.getBigUint64(offset, order === 'little'));
  }

  /** The next record, which must have `size` bytes. */
  read(size: number, what: string): Uint8Array {
    const { marker } = this.#layout;
    const start = this.position + marker;
    const place = { offset: this.position };
    const opening = this.lengthAt() ?? size;
    const closing = this.lengthAt(start + size);
    if (opening === size && closing === undefined) {
      const present = Math.max(this.remaining - 2 * marker, 0);
      const reason = `the file is cut short: the record of ${what} needs ${size} bytes, but only ${present} are there.`;
      throw new FieldloomError('truncated', reason, place);
    }
    if (opening !== size || closing !== size) {
      const evidence = `the record of ${what} is not marked at both ends as ${size} bytes long`;
      throw countExpandedLineFeeds(this.#bytes) > 0
        ? textModeError(evidence)
        : new FieldloomError('bad-file', `${evidence}, so the file is damaged.`, place);
    }
    this.position = start + size + marker;
    return this.#bytes.subarray(start, start + size);
  }

  /** `count` integers of a record, from byte `offset`. */
  integers(record: Uint8Array, count: number, offset = 0): Int32Array {
    return decodeValues(record.subarray(offset), 'int32', count, this.#layout.order) as Int32Array;
  }

  /** `count` doubles of a record, from byte `offset`. */
  doubles(record: Uint8Array, count: number, offset = 0): Float64Array {
    return decodeValues(record.subarray(offset), 'float64', count, this.#layout.order) as Float64Array;
  }
}
