import type { CellSet, CellType, NumericArray, UnstructuredGrid } from '@fieldloom/core';
import { cellSetSize, cellShapes, gatherTuples } from '@fieldloom/core/internal';
import type { Item } from '../items.js';
import { piecesOf, type Pieces } from './pieces.js';

/** About how many pieces a mesh is cut into, short of the least and the most steps along an edge. */
const PIECES = 10_000;

/** New nodes, each a weighted sum of old ones. Those of new node n run from `ends[n - 1]` to `ends[n]`. */
interface Blends {
  readonly nodes: number[];
  readonly weights: number[];
  readonly ends: number[];
  /** The new nodes on edges, which neighbours share, by the edge's middle node and the step along it. */
  readonly onEdges: Map<number, number>;
}

function isCurved(type: CellType): boolean {
  return type.startsWith('quadratic');
}

function cutCells(
  { type, connectivity }: CellSet,
  { places, cells, steps }: Pieces,
  oldNodes: number,
  blends: Blends,
): CellSet {
  const size = cellShapes[type].nodes;
  const result = new Uint32Array((connectivity.length / size) * cells.length);
  const numbers = new Uint32Array(places.length);
  for (let start = 0, at = 0; start < connectivity.length; start += size) {
    for (let i = 0; i < places.length; i++) {
      const { nodes, weights, edge } = places[i];
      const rises = edge && connectivity[start + edge.from] < connectivity[start + edge.to];
      const key = edge
        ? steps * connectivity[start + edge.middle] + (rises ? edge.step : steps - edge.step)
        : -1;
      const known = nodes.length === 1 ? connectivity[start + nodes[0]] : blends.onEdges.get(key);
      numbers[i] = known ?? oldNodes + blends.ends.length;
      if (known !== undefined) continue;
      if (edge) blends.onEdges.set(key, numbers[i]);
      for (const node of nodes) blends.nodes.push(connectivity[start + node]);
      blends.weights.push(...weights);
      blends.ends.push(blends.nodes.length);
    }
    for (const place of cells) result[at++] = numbers[place];
  }
  return { type: type === 'quadratic-line' ? 'line' : 'triangle', connectivity: result };
}

/** The values of the old nodes, then of the new. `bounded` keeps each within those that it is made of. */
function extend(
  values: ArrayLike<number>,
  width: number,
  { nodes, weights, ends }: Blends,
  bounded: boolean,
): Float64Array {
  const result = new Float64Array(values.length + width * ends.length);
  result.set(values);
  for (let n = 0, start = 0, at = values.length; n < ends.length; start = ends[n++]) {
    for (let c = 0; c < width; c++) {
      // Summing differences keeps a flat mesh exactly flat.
      const base = values[width * nodes[start] + c];
      let [sum, min, max] = [0, base, base];
      for (let i = start; i < ends[n]; i++) {
        const value = values[width * nodes[i] + c];
        sum += weights[i] * (value - base);
        min = Math.min(min, value);
        max = Math.max(max, value);
      }
      result[at++] = bounded ? Math.min(Math.max(base + sum, min), max) : base + sum;
    }
  }
  return result;
}

/** A layer with its second-order faces and lines cut into small straight pieces that follow their curves. */
export function straighten(item: Item): Item {
  const { field, scalars, rgba } = item;
  if (field.grid.kind !== 'unstructured') return item;
  const { points, cellSets } = field.grid;
  const count = cellSets.reduce((sum, set) => sum + (isCurved(set.type) ? cellSetSize(set) : 0), 0);
  if (count === 0) return item;

  const steps = 2 * Math.min(Math.max(Math.floor(Math.sqrt(PIECES / count) / 2), 1), 6);
  const blends: Blends = { nodes: [], weights: [], ends: [], onEdges: new Map() };
  const sources: number[] = [];
  const edgeFlags: number[] = [];
  let cell = 0;
  const straight = cellSets.map((set) => {
    const pieces = isCurved(set.type) ? piecesOf(set.type, steps) : undefined;
    for (const end = cell + cellSetSize(set); cell < end; cell++) {
      for (const flags of pieces?.edgeFlags ?? [7]) {
        sources.push(cell);
        edgeFlags.push(flags);
      }
    }
    return pieces ? cutCells(set, pieces, points.length / 3, blends) : set;
  });
  const carry = (values: NumericArray, width: number, onCells = false): NumericArray =>
    onCells ? gatherTuples(values, width, sources) : extend(values, width, blends, true);
  const grid: UnstructuredGrid = {
    kind: 'unstructured',
    points: extend(points, 3, blends, false),
    cellSets: straight,
  };
  const normals = field.nodeArrays.filter(({ role }) => role === 'normals');
  const nodeArrays = normals.map((array) => ({ ...array, values: carry(array.values, array.components) }));
  return {
    ...item,
    field: { grid, nodeArrays, cellArrays: [], transform: field.transform },
    scalars: scalars && { ...scalars, values: carry(scalars.values, 1, scalars.onCells) },
    rgba: rgba && new Uint8ClampedArray(carry(new Uint8Array(rgba), 4, item.rgbaOnCells)),
    edgeFlags: new Uint8Array(edgeFlags),
  };
}
