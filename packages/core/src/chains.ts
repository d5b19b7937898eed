import type { FloatArray, NumericArray } from './values.js';
import { weldEnds } from './weld-ends.js';

/** Segments joined end to end. */
export interface Chain {
  /** A closed chain ends with the node that it starts with. */
  readonly nodes: readonly number[];
  /** The segment of each step. */
  readonly segments: readonly number[];
}

/**
 * Joins segments, two nodes each, into the longest chains that pass no junction, in the order of their first
 * segments and in those segments' direction. Loose ends that coincide are joined if they have the same value.
 * Segments of no length, repeated ones and those with a missing coordinate are left out.
 */
export function joinSegments(points: FloatArray, given: Uint32Array, values?: NumericArray): Chain[] {
  const ends = weldEnds(points, given, values);
  const isPlaced = (node: number): boolean =>
    Number.isFinite(points[3 * node] + points[3 * node + 1] + points[3 * node + 2]);
  const degrees = new Uint32Array(points.length / 3);
  /** For each node, the first two places in `ends` that name it. */
  const links = new Int32Array(2 * degrees.length).fill(-1);
  const pending = new Uint8Array(ends.length / 2);
  const areLinked = (from: number, to: number): boolean =>
    (degrees[from] > 0 && ends[links[2 * from] ^ 1] === to) ||
    (degrees[from] > 1 && ends[links[2 * from + 1] ^ 1] === to);
  for (let at = 0; at < ends.length; at += 2) {
    const from = ends[at];
    const to = ends[at + 1];
    if (from === to || !isPlaced(from) || !isPlaced(to) || areLinked(from, to) || areLinked(to, from))
      continue;
    pending[at / 2] = 1;
    if (degrees[from]++ < 2) links[2 * from + degrees[from] - 1] = at;
    if (degrees[to]++ < 2) links[2 * to + degrees[to] - 1] = at + 1;
  }

  /** The places in `ends` that are reached, one after another, by going on from one. */
  const walk = (start: number): number[] => {
    const reached: number[] = [];
    for (let at = start; degrees[ends[at]] === 2;) {
      const next = links[2 * ends[at]] + links[2 * ends[at] + 1] - at;
      if (!pending[next >> 1]) break;
      pending[next >> 1] = 0;
      reached.push((at = next ^ 1));
    }
    return reached;
  };
  const chains: Chain[] = [];
  for (let segment = 0; segment < pending.length; segment++) {
    if (!pending[segment]) continue;
    pending[segment] = 0;
    const ahead = walk(2 * segment + 1);
    const behind = walk(2 * segment).reverse();
    chains.push({
      nodes: [...behind, 2 * segment, 2 * segment + 1, ...ahead].map((at) => ends[at]),
      segments: [...behind, 2 * segment, ...ahead].map((at) => at >> 1),
    });
  }
  return chains;
}
