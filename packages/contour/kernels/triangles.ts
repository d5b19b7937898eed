import { COLUMN_SHIFT, ENTRY_BYTES } from './cut-cells';

/** A node has six slots, for the vertex on each of its three edges in an even and in an odd layer. */
export const NODE_SLOT_BYTES = 24;

/**
 * Writes the triangles of one layer's entries, and returns how many node numbers that makes. `table` is the
 * marching table, with each edge given as the distance in bytes of its slot from the cell's first.
 */
export function writeTriangles(
  entries: usize,
  count: i32,
  width: i32,
  starts: usize,
  table: usize,
  slots: usize,
  corners: usize,
): i32 {
  let out = corners;
  for (let entry = entries, last = entries + count * ENTRY_BYTES; entry < last; entry += ENTRY_BYTES) {
    const cell = load<u32>(entry, 4);
    const first = slots + (load<u32>(entry) * width + (cell >> COLUMN_SHIFT)) * NODE_SLOT_BYTES;
    const range = starts + ((cell & 255) << 1);
    const end = table + ((<usize>load<u16>(range, 2)) << 2);
    for (let at = table + ((<usize>load<u16>(range)) << 2); at < end; at += 12, out += 12) {
      store<u32>(out, load<u32>(first + load<u32>(at)));
      store<u32>(out, load<u32>(first + load<u32>(at, 4)), 4);
      store<u32>(out, load<u32>(first + load<u32>(at, 8)), 8);
    }
  }
  return <i32>((out - corners) >> 2);
}
