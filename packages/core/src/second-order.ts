import { cellSetSize, cellShapes } from './cells.js';
import { gatherArrays } from './compact.js';
import type { CellSet, CellType, Field, UnstructuredGrid } from './field.js';
import { checkSize, type Limits } from './options.js';
import { solidShapes, type SolidShape } from './solids.js';
import type { FloatArray, NumericArray } from './values.js';

// A node of a piece is named by two corners of the cell. It is the middle of the smallest corner, edge,
// face or body that holds both. Each corner has a piece like the whole cell; these fill the rest.
// prettier-ignore
const innerPieces: Readonly<Partial<Record<CellType, readonly (readonly [CellType, string])[]>>> = {
  triangle: [['triangle', '01 12 20']],
  tetra: ['02 03', '03 13', '13 12', '12 02'].map((pair) => ['tetra', `01 23 ${pair}`]),
  wedge: [['wedge', '01 12 20 04 15 23'], ['wedge', '04 15 23 34 45 53']],
  pyramid: [
    ['pyramid', '04 34 24 14 02'],
    ['tetra', '01 04 14 02'], ['tetra', '12 14 24 02'], ['tetra', '23 24 34 02'], ['tetra', '30 34 04 02'],
  ],
};

/** A node that a cell lacks: the middle of a four-sided face or of a hexahedron. */
interface Middle {
  readonly corners: readonly number[];
  readonly sides: readonly number[];
}

interface Plan {
  readonly middles: Middle[];
  /** Numbers past the cell's own nodes stand for its middles. */
  readonly pieces: (readonly [CellType, number[]])[];
}

function isSecondOrder({ type }: CellSet): boolean {
  return type.startsWith('quadratic-');
}

function shapeOf(type: CellType): SolidShape {
  const all = Array.from({ length: cellShapes[type].nodes }, (_, i) => i);
  const edges = all.map((i) => [i, (i + 1) % all.length]).slice(0, type === 'line' ? 1 : undefined);
  return solidShapes[type] ?? { corners: all.length, faces: [all], edges };
}

function planOf(quadratic: CellType): Plan {
  const type = quadratic.slice('quadratic-'.length) as CellType;
  const { corners, faces, edges } = shapeOf(type);
  const all = Array.from({ length: corners }, (_, i) => i);
  const middles: Middle[] = [];
  const nodeBetween = (a: number, b: number): number => {
    const holdsBoth = (list: readonly number[]): boolean => list.includes(a) && list.includes(b);
    if (a === b) return a;
    if (edges.some(holdsBoth)) return corners + edges.findIndex(holdsBoth);
    const around = faces.find(holdsBoth) ?? all;
    const sides = edges.flatMap((edge, e) =>
      edge.every((end) => around.includes(end)) ? [corners + e] : [],
    );
    if (!middles.some((middle) => middle.corners === around)) middles.push({ corners: around, sides });
    return corners + edges.length + middles.findIndex((middle) => middle.corners === around);
  };
  const named = (names: string): number[] =>
    names.split(' ').map(([a, b]) => nodeBetween(Number(a), Number(b)));
  const pieces = [
    ...all.map((corner) => [type, all.map((other) => nodeBetween(corner, other))] as const),
    ...(innerPieces[type] ?? []).map(([inner, names]) => [inner, named(names)] as const),
  ];
  return { middles, pieces };
}

/** The nodes that are added: for each, how many corners it has round it, then those, then the nodes on its sides. */
interface Added {
  readonly first: number;
  readonly recipes: number[];
  readonly byCorners: Map<string, number>;
}

/** The node in a middle, which cells that share the face also share. */
function middleNode({ corners, sides }: Middle, nodes: readonly number[], added: Added): number {
  const around = corners.map((corner) => nodes[corner]);
  const key = around.toSorted((a, b) => a - b).join();
  let node = added.byCorners.get(key);
  if (node === undefined) {
    added.byCorners.set(key, (node = added.first + added.byCorners.size));
    added.recipes.push(around.length, ...around, ...sides.map((side) => nodes[side]));
  }
  return node;
}

function splitSet(set: CellSet, added: Added, limits: Limits | undefined): CellSet[] {
  const { middles, pieces } = planOf(set.type);
  const count = cellSetSize(set);
  const size = cellShapes[set.type].nodes;
  const parts = [...new Set(pieces.map(([type]) => type))].map((type) => {
    const pattern = pieces.flatMap((piece) => (piece[0] === type ? piece[1] : []));
    checkSize(4 * count * pattern.length, 'the pieces of the second-order cells', limits);
    return { type, pattern, connectivity: new Uint32Array(count * pattern.length) };
  });
  const nodes: number[] = [];
  for (let cell = 0; cell < count; cell++) {
    for (let i = 0; i < size; i++) nodes[i] = set.connectivity[cell * size + i];
    for (let i = 0; i < middles.length; i++) nodes[size + i] = middleNode(middles[i], nodes, added);
    for (const { pattern, connectivity } of parts)
      for (let i = 0; i < pattern.length; i++) connectivity[cell * pattern.length + i] = nodes[pattern[i]];
  }
  return parts.map(({ type, connectivity }) => ({ type, connectivity }));
}

/** Values with those of the added nodes after them, by the cells' own (serendipity) interpolation. */
function extend(values: NumericArray, components: number, { recipes, byCorners }: Added): FloatArray {
  const length = values.length + components * byCorners.size;
  const result = values instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
  result.set(values);
  for (let r = 0, at = values.length; r < recipes.length; at += components) {
    const corners = recipes[r++];
    const [sides, sideWeight] = corners === 4 ? [4, 1 / 2] : [12, 1 / 4];
    for (let c = 0; c < components; c++) {
      let sum = 0;
      for (let i = 0; i < corners + sides; i++)
        sum += (i < corners ? -1 / 4 : sideWeight) * values[recipes[r + i] * components + c];
      result[at + c] = sum;
    }
    r += corners + sides;
  }
  return result;
}

/**
 * The field with each second-order cell split into first-order ones through its side nodes, so that their
 * values count. Pieces of neighbouring cells meet face to face. Ids and direct colours are dropped.
 */
export function splitSecondOrder(field: Field<UnstructuredGrid>, limits?: Limits): Field<UnstructuredGrid> {
  const { points, cellSets } = field.grid;
  if (!cellSets.some(isSecondOrder)) return field;
  const added: Added = { first: points.length / 3, recipes: [], byCorners: new Map() };
  const split = cellSets.map((set) => (isSecondOrder(set) ? splitSet(set, added, limits) : [set]));
  const parents = new Uint32Array(split.flat().reduce((sum, set) => sum + cellSetSize(set), 0));
  let [at, first] = [0, 0];
  split.forEach((parts, s) => {
    const count = cellSetSize(cellSets[s]);
    for (const size of parts.map(cellSetSize))
      for (let i = 0; i < size; i++) parents[at++] = first + Math.floor((i * count) / size);
    first += count;
  });
  return {
    grid: { kind: 'unstructured', points: extend(points, 3, added), cellSets: split.flat() },
    nodeArrays: field.nodeArrays
      .filter(({ role }) => role !== 'colors' && role !== 'labels')
      .map((array) => ({ ...array, values: extend(array.values, array.components, added) })),
    cellArrays: gatherArrays(field.cellArrays, parents),
    ...(field.transform && { transform: field.transform }),
  };
}
