import type { CellSet, NumericArray, UnstructuredGrid } from '@fieldloom/core';
import { cellSetSize, cellShapes, cellStart } from '@fieldloom/core/internal';
import type { TracedLevel } from '../polylines.js';
import { EdgeTable } from './edge-table.js';

interface Trace {
  readonly values: NumericArray;
  readonly level: number;
  readonly edges: EdgeTable;
  /** Two vertices per segment, with the higher values on the left. */
  readonly segments: number[];
  /** The vertices round one face, in turn. */
  readonly crossed: number[];
}

/** The sets of a grid that hold surface cells. */
export function faceSets({ cellSets }: UnstructuredGrid): CellSet[] {
  return cellSets.filter(
    ({ type, connectivity }) => cellShapes[type].dimension === 2 && connectivity.length > 0,
  );
}

function cutFace(
  { values, level, edges, segments, crossed }: Trace,
  nodes: Uint32Array,
  start: number,
  end: number,
  backwards: boolean,
): void {
  let sum = 0;
  let above = 0;
  for (let i = start; i < end; i++) {
    sum += values[nodes[i]];
    if (values[nodes[i]] >= level) above++;
  }
  if (above === 0 || above === end - start || !Number.isFinite(sum)) return;
  let count = 0;
  for (let i = start; i < end; i++) {
    const from = nodes[i];
    const to = nodes[i + 1 < end ? i + 1 : start];
    if (values[from] >= level !== values[to] >= level)
      crossed[count++] = values[from] >= level ? edges.vertex(from, to) : edges.vertex(to, from);
  }
  // At a saddle, the mean of the corners decides which of them are joined.
  const step = sum / (end - start) >= level ? 1 : count - 1;
  for (let falling = values[nodes[start]] >= level ? 0 : 1; falling < count; falling += 2) {
    const pair = [crossed[falling], crossed[(falling + step) % count]];
    if (pair[0] !== pair[1]) segments.push(...(backwards ? pair.reverse() : pair));
  }
}

function cutSet(trace: Trace, set: CellSet): void {
  for (let cell = 0, count = cellSetSize(set); cell < count; cell++) {
    const start = cellStart(set, cell);
    const end = cellStart(set, cell + 1);
    if (set.type !== 'triangle-strip') cutFace(trace, set.connectivity, start, end, false);
    else
      for (let i = start; i + 3 <= end; i++)
        cutFace(trace, set.connectivity, i, i + 3, (i - start) % 2 === 1);
  }
}

/** Joins segments whichever way they run, since the faces of real meshes need not agree in their winding. */
function traceLines({ edges, segments, level }: Trace): TracedLevel {
  // The ends of segments at each vertex form a chain.
  const latest = new Int32Array(edges.count).fill(-1);
  const links = new Int32Array(segments.length);
  const degrees = new Uint32Array(edges.count);
  segments.forEach((vertex, end) => {
    links[end] = latest[vertex];
    latest[vertex] = end;
    degrees[vertex]++;
  });
  const used = new Uint8Array(segments.length / 2);
  const ends = edges.nodes();
  const path = new Uint32Array(2 * segments.length);
  const lengths: number[] = [];
  let at = 0;

  function follow(firstEnd: number): void {
    const start = at;
    let vertex = segments[firstEnd];
    const visit = (): void => {
      path[at++] = ends[2 * vertex];
      path[at++] = ends[2 * vertex + 1];
    };
    for (let end = firstEnd; end >= 0; end = latest[vertex]) {
      visit();
      used[end >> 1] = 1;
      degrees[vertex]--;
      degrees[(vertex = segments[end ^ 1])]--;
      while (latest[vertex] >= 0 && used[latest[vertex] >> 1]) latest[vertex] = links[latest[vertex]];
    }
    const closed = vertex === segments[firstEnd];
    if (!closed) visit();
    lengths.push((closed ? start - at : at - start) / 2);
  }

  // Open lines come first, from their starts where they have one. What is left are loops.
  for (const side of [0, 1])
    for (let end = side; end < segments.length; end += 2)
      if (!used[end >> 1] && degrees[segments[end]] % 2 === 1) follow(end);
  for (let end = 0; end < segments.length; end += 2) if (!used[end >> 1]) follow(end);
  return { level, edges: path.subarray(0, at), lengths };
}

/** Follows every line of one level over a mesh's first-order surface cells. */
export function traceFaces(grid: UnstructuredGrid, values: NumericArray, level: number): TracedLevel {
  const trace: Trace = { values, level, edges: new EdgeTable(values.length), segments: [], crossed: [] };
  for (const set of faceSets(grid)) cutSet(trace, set);
  return traceLines(trace);
}
