import type { FloatArray } from '@fieldloom/core';
import type { Paths } from './line-paths.js';
import { isWhole } from './vertex-arrays.js';

/** Paths with an entry for each ring of a tube, and no step of zero length. A loop does not repeat its first node. */
export interface Spines extends Paths {
  readonly closed: boolean[];
  /** The length of them all. */
  readonly length: number;
}

/** The cosine of 170 degrees. At a sharper turn, one ring for both legs would flatten them. */
const REVERSAL = -0.985;

/** Points this close, for the size of their coordinates, differ by rounding alone. */
const ROUNDING = 4 * Number.EPSILON;

/** A line is closed if the gap between its ends is below this share of its first step. */
const CLOSING_GAP = 1e-6;

class SpineBuilder {
  readonly nodes: Uint32Array;
  readonly cells: Uint32Array;
  readonly offsets = [0];
  readonly closed: boolean[] = [];
  length = 0;
  /** Where the spine that is being built starts and ends. */
  private start = 0;
  private end = 0;
  private readonly points: FloatArray;
  private readonly radii: Float64Array | undefined;

  constructor(points: FloatArray, radii: Float64Array | undefined, room: number) {
    this.points = points;
    this.radii = radii;
    this.nodes = new Uint32Array(room);
    this.cells = new Uint32Array(room);
  }

  /** The dot product of the steps from a to b and from c to d. */
  private dot(a: number, b: number, c: number, d: number): number {
    const p = this.points;
    return (
      (p[3 * b] - p[3 * a]) * (p[3 * d] - p[3 * c]) +
      (p[3 * b + 1] - p[3 * a + 1]) * (p[3 * d + 1] - p[3 * c + 1]) +
      (p[3 * b + 2] - p[3 * a + 2]) * (p[3 * d + 2] - p[3 * c + 2])
    );
  }

  private coincide(a: number, b: number): boolean {
    const p = this.points;
    const size = ROUNDING * (Math.abs(p[3 * a]) + Math.abs(p[3 * a + 1]) + Math.abs(p[3 * a + 2]));
    return this.dot(a, b, a, b) <= size * size;
  }

  private isUsable(node: number): boolean {
    return isWhole(this.points, node) && (!this.radii || Number.isFinite(this.radii[node]));
  }

  private returns(first: number, second: number, last: number): boolean {
    const gap = this.dot(first, last, first, last);
    return this.coincide(first, last) || gap < CLOSING_GAP ** 2 * this.dot(first, second, first, second);
  }

  private reverses(a: number, b: number, c: number): boolean {
    const along = this.dot(a, b, b, c);
    return along < 0 && along < REVERSAL * Math.sqrt(this.dot(a, b, a, b)) * Math.sqrt(this.dot(b, c, b, c));
  }

  private finish(closed: boolean): void {
    if (this.end - this.start < 2) this.end = this.start;
    else {
      this.offsets.push((this.start = this.end));
      this.closed.push(closed);
    }
  }

  /** Adds a node that is reached through `cell`. Returns false if the spine breaks at it. */
  private add(node: number, cell: number): boolean {
    const { nodes, cells } = this;
    if (!this.isUsable(node)) {
      this.finish(false);
      return false;
    }
    let smooth = true;
    if (this.end > this.start) {
      const last = nodes[this.end - 1];
      if (this.coincide(last, node)) return true;
      if (this.end - this.start > 1 && this.reverses(nodes[this.end - 2], last, node)) {
        smooth = false;
        this.finish(false);
        nodes[this.end++] = last;
      }
      cells[this.end - 1] = cell;
      this.length += Math.sqrt(this.dot(last, node, last, node));
    }
    cells[this.end] = cell;
    nodes[this.end++] = node;
    return smooth;
  }

  addPath({ nodes, cells }: Paths, from: number, to: number): void {
    const [first, count, length] = [this.start, this.closed.length, this.length];
    let broken = -1;
    for (let at = from; at < to; at++)
      if (!this.add(nodes[at], cells[Math.max(at - 1, from)]) && broken < 0) broken = at;
    const returns = to - from > 3 && this.returns(nodes[from], nodes[from + 1], nodes[to - 1]);
    if (returns && broken >= 0) {
      // A broken loop starts over at the break, so that it has no second one where its ends meet.
      const origin = broken - from - (this.isUsable(nodes[broken]) ? 1 : 0);
      [this.start, this.end, this.length] = [first, first, length];
      this.offsets.length = 1 + (this.closed.length = count);
      for (let i = 0, steps = to - from - 1; i <= steps; i++)
        this.add(nodes[from + ((origin + i) % steps)], cells[from + ((origin + i + steps - 1) % steps)]);
    }
    const own = this.nodes;
    const closed =
      returns &&
      broken < 0 &&
      this.end - first > 3 &&
      !this.reverses(own[this.end - 2], own[first], own[first + 1]);
    if (closed) this.end--;
    this.finish(closed);
  }
}

/** Drops repeated points, and cuts the paths at missing points, at missing radii and where they double back. */
export function toSpines(points: FloatArray, radii: Float64Array | undefined, paths: Paths): Spines {
  const builder = new SpineBuilder(points, radii, 2 * paths.nodes.length);
  for (let path = 0; path + 1 < paths.offsets.length; path++)
    builder.addPath(paths, paths.offsets[path], paths.offsets[path + 1]);
  const { nodes, cells, offsets, closed, length } = builder;
  const end = offsets[offsets.length - 1];
  return { nodes: nodes.subarray(0, end), cells: cells.subarray(0, end), offsets, closed, length };
}
