import type { Limits } from '@fieldloom/core';
import { checkSize, quote, TextScanner } from '@fieldloom/core/internal';
import type { Facets } from './binary.js';

/** The fewest bytes in which a facet's keywords and corners can be written. */
const SHORTEST_FACET = 70;

class StlScanner extends TextScanner {
  /** Moves past `keyword`, in any case, if the next item starts with it. `end facet` and `endfacet` are then alike. */
  take(keyword: string): boolean {
    this.nextItem();
    const { bytes, position } = this;
    for (let i = 0; i < keyword.length; i++)
      if ((bytes[position + i] | 0x20) !== keyword.charCodeAt(i)) return false;
    this.position += keyword.length;
    return true;
  }

  /** Moves past `keyword`, which must come next. */
  expect(keyword: string, wanted = keyword): void {
    if (this.take(keyword)) return;
    const start = this.position;
    const found = this.readWord() ?? '';
    if (!this.nextItem())
      throw this.error('truncated', `the file is cut short: ${wanted} should follow.`, start);
    const hint = this.bytes[start - 1] === 0x2c ? ' Numbers need a decimal point, not a comma.' : '';
    throw this.error('bad-file', `expected ${wanted}, but found ${quote(found)}.${hint}`, start);
  }

  /** Reads the rest of a facet, and puts its corners at `at`. Its normal is not trusted. */
  readFacet(corners: Float64Array, at: number): void {
    if (this.take('normal')) for (let i = 0; i < 3; i++) this.skipItem();
    this.expect('outer', 'outer loop');
    this.expect('loop');
    for (let i = 0; i < 9; i++) {
      if (i % 3 === 0) this.expect('vertex');
      corners[at + i] = this.readNumber();
    }
    this.expect('end', 'endloop');
    this.expect('loop', 'endloop');
    this.expect('end', 'endfacet');
    this.expect('facet', 'endfacet');
  }
}

/** Reads ASCII STL. If it holds several solids, a cell array numbers them. */
export function readAscii(text: Uint8Array, limits: Limits | undefined): Facets {
  const scanner = new StlScanner(text);
  const most = Math.ceil(text.length / SHORTEST_FACET) + 1;
  const ends: number[] = [];
  let corners = new Float64Array(0);
  let count = 0;
  do {
    scanner.expect('solid');
    scanner.skipLine();
    // Some programs give the solid a colour on a line of its own.
    if (scanner.take('color')) scanner.skipLine();
    for (; scanner.take('facet'); count++) {
      if (9 * count === corners.length) {
        const room = Math.max(Math.min(2 * count + 64, most), count + 1);
        checkSize(72 * room, 'the corners of the facets', limits);
        const larger = new Float64Array(9 * room);
        larger.set(corners);
        corners = larger;
      }
      scanner.readFacet(corners, 9 * count);
    }
    scanner.expect('end', 'facet or endsolid');
    scanner.expect('solid', 'endsolid');
    scanner.skipLine();
    ends.push(count);
  } while (scanner.nextItem() && text[scanner.position] !== 0);

  const values = new Int32Array(ends.length > 1 ? count : 0);
  ends.forEach((end, solid) => values.fill(solid, ends[solid - 1] ?? 0, end));
  const cellArrays = ends.length > 1 ? [{ name: 'solid', components: 1, values }] : [];
  return { corners: corners.subarray(0, 9 * count), cellArrays, warnings: [] };
}
