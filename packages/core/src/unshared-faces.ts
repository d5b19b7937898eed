import { cellSetSize, cellShapes } from './cells.js';
import type { CellSet } from './field.js';
import { checkSize, type RunOptions } from './options.js';
import { solidShapes } from './solids.js';

/** An entry holds the next entry of its list, three more corners in rising order, and 8 * cell + face. */
const entrySize = 5;
const cellsPerReport = 1 << 16;

/**
 * The faces met once so far, listed under their lowest corner. A face met again leaves the table and its entry
 * is used anew, so the table stays about as small as the surface of the cells seen.
 */
class OpenFaces {
  private readonly heads: Int32Array;
  private entries = new Int32Array(entrySize << 10);
  private end = entrySize; // Entry 0 ends a list.
  private free = 0;
  private readonly options: RunOptions;

  constructor(nodes: number, options: RunOptions) {
    this.heads = new Int32Array(nodes);
    this.options = options;
  }

  /** Adds the face with corners a < b < c <= d (a triangle repeats c), or removes it if it is there. */
  toggle(a: number, b: number, c: number, d: number, owner: number): void {
    const { heads, entries } = this;
    for (let at = heads[a], before = 0; at !== 0; before = at, at = entries[at]) {
      if (entries[at + 1] !== b || entries[at + 2] !== c || entries[at + 3] !== d) continue;
      if (before === 0) heads[a] = entries[at];
      else entries[before] = entries[at];
      entries[at] = this.free;
      this.free = at;
      return;
    }
    const at = this.claim();
    this.entries[at] = heads[a];
    this.entries[at + 1] = b;
    this.entries[at + 2] = c;
    this.entries[at + 3] = d;
    this.entries[at + 4] = owner;
    heads[a] = at;
  }

  private claim(): number {
    const at = this.free || this.end;
    if (this.free !== 0) this.free = this.entries[at];
    else if ((this.end += entrySize) > this.entries.length) {
      checkSize(2 * this.entries.byteLength, 'the table of faces', this.options.limits);
      const larger = new Int32Array(2 * this.entries.length);
      larger.set(this.entries);
      this.entries = larger;
    }
    return at;
  }

  /** For each cell, bit f is set if its face f is in the table. */
  masks(cells: number): Uint8Array {
    const { heads, entries } = this;
    const masks = new Uint8Array(cells);
    for (let node = 0; node < heads.length; node++) {
      for (let at = heads[node]; at !== 0; at = entries[at])
        masks[entries[at + 4] >>> 3] |= 1 << (entries[at + 4] & 7);
    }
    return masks;
  }
}

/** `corners` holds four per face, where a triangle repeats its last. `first` numbers the set's first cell. */
function toggleFaces(
  open: OpenFaces,
  { type, connectivity }: CellSet,
  corners: Uint8Array,
  first: number,
  [from, to]: readonly [number, number],
): void {
  const size = cellShapes[type].nodes;
  // Signed numbers stay in the engine's fastest form.
  const nodes = new Int32Array(connectivity.buffer, connectivity.byteOffset, connectivity.length);
  for (let cell = from; cell < to; cell++) {
    const start = cell * size;
    for (let k = 0; k < corners.length; k += 4) {
      const p = nodes[start + corners[k]];
      const q = nodes[start + corners[k + 1]];
      const r = nodes[start + corners[k + 2]];
      const s = nodes[start + corners[k + 3]];
      if (p === r || q === s) continue; // Collapsed to lines.
      const low1 = p < q ? p : q;
      const high1 = p < q ? q : p;
      const low2 = r < s ? r : s;
      const high2 = r < s ? s : r;
      const inner1 = low1 < low2 ? low2 : low1;
      const inner2 = high1 < high2 ? high1 : high2;
      const a = low1 < low2 ? low1 : low2;
      const d = high1 < high2 ? high2 : high1;
      let b = inner1 < inner2 ? inner1 : inner2;
      let c = inner1 < inner2 ? inner2 : inner1;
      // A quad with a repeated corner must match the triangle that it is.
      if (a === b || b === c) {
        b = c;
        c = d;
      }
      if (a !== b && b !== c) open.toggle(a, b, c, d, 8 * (first + cell) + (k >> 2));
    }
  }
}

/**
 * Finds the faces of solid cells that no other cell has, by their corners. For each cell of the grid, bit f of
 * the result stands for face f of its shape. Faces collapsed to a line or a point are left out.
 */
export function unsharedFaces(cellSets: readonly CellSet[], nodes: number, options: RunOptions): Uint8Array {
  const total = cellSets.reduce((sum, set) => sum + cellSetSize(set), 0);
  const open = new OpenFaces(nodes, options);
  let first = 0;
  for (const set of cellSets) {
    const faces = solidShapes[set.type]?.faces ?? [];
    const corners = Uint8Array.from(faces.flatMap(([a, b, c, d = c]) => [a, b, c, d]));
    const count = cellSetSize(set);
    for (let from = 0; from < count && faces.length > 0; from += cellsPerReport) {
      options.onProgress?.((first + from) / total);
      toggleFaces(open, set, corners, first, [from, Math.min(from + cellsPerReport, count)]);
    }
    first += count;
  }
  return open.masks(total);
}
