import { wordsPerRow } from './classify';

// Each node stands for the cell that starts at it, and for its edges to the next nodes along x, y and z.
// A node with any of these cut gets an entry of two words: its row, then its column with a flag per edge
// and the cell's pattern of corners. The pattern is 0 if a corner is missing or lies beyond the grid.

/** The position of the flag for x; y and z follow. The pattern takes the bits below. */
export const EDGE_SHIFT = 8;
export const COLUMN_SHIFT = 11;
export const ENTRY_BYTES = 8;

/** The bits of 32 nodes and of the one after them. */
function span(at: usize): u64 {
  return load<u64>(at) & 0x1ffffffff;
}

/**
 * Lists the entries of one layer, and returns their count. `inside` and `finite` hold its bits, with a row
 * of zeros after them; those of the next layer lie `up` bytes further on.
 */
export function listCutCells(
  inside: usize,
  finite: usize,
  up: isize,
  width: i32,
  height: i32,
  entries: usize,
): i32 {
  const words = wordsPerRow(width);
  const next = (<usize>words) << 2;
  let out = entries;
  for (let row = 0; row < height; row++) {
    for (let word = 0; word < words - 1; word++) {
      const at = (<usize>(row * words + word)) << 2;
      const r0 = span(inside + at);
      const r1 = span(inside + at + next);
      const r2 = span(inside + at + up);
      const r3 = span(inside + at + up + next);
      const some = r0 | r1 | r2 | r3;
      const all = r0 & r1 & r2 & r3;
      const mixed = (some | (some >> 1)) & ~(all & (all >> 1));
      if (<u32>mixed === 0) continue;
      const known = span(finite + at);
      const yKnown = known & span(finite + at + next);
      const zKnown = known & span(finite + at + up);
      const column = yKnown & zKnown & span(finite + at + up + next);
      const whole = column & (column >> 1);
      const xCut = (r0 ^ (r0 >> 1)) & known & (known >> 1);
      const yCut = (r0 ^ r1) & yKnown;
      const zCut = (r0 ^ r2) & zKnown;
      for (
        let cut = <u32>((mixed & whole) | xCut | yCut | zCut);
        cut !== 0;
        cut &= cut - 1, out += ENTRY_BYTES
      ) {
        const bit = <u64>ctz(cut);
        const pattern =
          ((r0 >> bit) & 3) | (((r1 >> bit) & 3) << 2) | (((r2 >> bit) & 3) << 4) | (((r3 >> bit) & 3) << 6);
        const edges = ((xCut >> bit) & 1) | (((yCut >> bit) & 1) << 1) | (((zCut >> bit) & 1) << 2);
        const flags = <u32>((edges << EDGE_SHIFT) | (pattern * ((whole >> bit) & 1)));
        store<i32>(out, row);
        store<u32>(out, (((word << 5) | (<i32>bit)) << COLUMN_SHIFT) | flags, 4);
      }
    }
  }
  return <i32>((out - entries) / ENTRY_BYTES);
}

/** How many edges the entries flag. */
export function countVertices(entries: usize, count: i32): i32 {
  let vertices = 0;
  for (let i = 0; i < count; i++)
    vertices += popcnt(load<i32>(entries + i * ENTRY_BYTES, 4) & (7 << EDGE_SHIFT));
  return vertices;
}

/** How many triangles the entries give. `starts` is that of the marching table, as u16. */
export function countTriangles(entries: usize, count: i32, starts: usize): i32 {
  let corners = 0;
  for (let i = 0; i < count; i++) {
    const at = starts + ((<usize>load<u8>(entries + i * ENTRY_BYTES, 4)) << 1);
    corners += <i32>load<u16>(at, 2) - <i32>load<u16>(at);
  }
  return corners / 3;
}
