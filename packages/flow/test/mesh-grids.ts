import type { CellSet, CellType, DataArray, StructuredGrid, UnstructuredGrid } from '@fieldloom/core';
import { cellShapes, gridPoints, solidShapes, toUnstructured } from '@fieldloom/core/internal';

export type Mapping = (x: number, y: number, z: number) => number[];

export function mapped(points: ArrayLike<number>, mapping: Mapping) {
  const triples = Array.from({ length: points.length / 3 }, (_, i) =>
    mapping(points[3 * i], points[3 * i + 1], points[3 * i + 2]),
  );
  return Float64Array.from(triples.flat());
}

export function vectorsOn({ points }: { points: ArrayLike<number> }, velocity: Mapping): DataArray {
  return { name: 'velocity', components: 3, values: mapped(points, velocity) };
}

/** The unit square or cube, taken through a mapping. */
export function block(dims: number[], mapping: Mapping = (...point) => point): StructuredGrid {
  const spacing = dims.map((size) => 1 / (size - 1));
  const points = gridPoints({ kind: 'uniform', dims, origin: dims.map(() => 0), spacing });
  return { kind: 'structured', dims, points: mapped(points, mapping) };
}

// Corner 8 is the centre of the hexahedron.
const pieces: Partial<Record<CellType, string>> = {
  triangle: '012 032',
  quad: '0123',
  tetra: '0126 0236 0376 0746 0456 0516',
  pyramid: '01238 47658 04518 15628 26738 37408',
  wedge: '012456 023467',
  hexahedron: '01234567',
};

/** A block cut into cells of one type, of which some are inside out. */
export function cut(grid: StructuredGrid, type: CellType, pattern = pieces[type] ?? ''): UnstructuredGrid {
  const [{ connectivity }] = toUnstructured(grid).cellSets;
  const points = [...grid.points];
  const size = 2 ** grid.dims.length;
  const nodes: number[] = [];
  for (let at = 0; at < connectivity.length; at += size) {
    const corners = [...connectivity.subarray(at, at + size)];
    const centre = [0, 1, 2].map((a) => corners.reduce((sum, node) => sum + points[3 * node + a], 0) / size);
    corners.push(points.push(...centre) / 3 - 1);
    nodes.push(...[...pattern.replaceAll(' ', '')].map((digit) => corners[Number(digit)]));
  }
  const cellSets = [{ type, connectivity: Uint32Array.from(nodes) }];
  return { kind: 'unstructured', points: Float64Array.from(points), cellSets };
}

/** The same cells with a node in the middle of each edge. */
export function secondOrder(grid: UnstructuredGrid): UnstructuredGrid {
  const [{ type, connectivity }] = grid.cellSets;
  const size = cellShapes[type].nodes;
  const edges = solidShapes[type]?.edges ?? Array.from({ length: size }, (_, i) => [i, (i + 1) % size]);
  const points = [...grid.points];
  const nodes: number[] = [];
  for (let at = 0; at < connectivity.length; at += size) {
    nodes.push(...connectivity.subarray(at, at + size));
    for (const [a, b] of edges.map((edge) => edge.map((end) => 3 * connectivity[at + end])))
      nodes.push(points.push(...[0, 1, 2].map((i) => (points[a + i] + points[b + i]) / 2)) / 3 - 1);
  }
  const set = { type: `quadratic-${type}`, connectivity: Uint32Array.from(nodes) } as CellSet;
  return { kind: 'unstructured', points: Float64Array.from(points), cellSets: [set] };
}
