import type { FloatArray, NumericArray, RectilinearGrid, StructuredGrid, UniformGrid } from '@fieldloom/core';
import { gridAxes } from '@fieldloom/core/internal';
import { createInterpolator, mix, type VertexWriter } from './crossings.js';
import { createNormalWriter, type NodeLocator } from './general-normals.js';

/** A grid whose nodes form an array. */
export type RegularGrid = UniformGrid | RectilinearGrid | StructuredGrid;

/** Finds the positions of a grid's nodes without listing them all. */
export function nodeLocator(grid: RegularGrid): NodeLocator {
  if (grid.kind === 'structured') {
    const { points } = grid;
    return (node, target, at) => {
      for (let c = 0; c < 3; c++) target[at + c] = points[3 * node + c];
    };
  }
  const [xs, ys, zs] = gridAxes(grid);
  return (node, target, at) => {
    const row = Math.floor(node / xs.length);
    const layer = Math.floor(row / ys.length);
    target[at] = xs[node - row * xs.length];
    target[at + 1] = ys[row - layer * ys.length];
    target[at + 2] = zs[layer];
  };
}

/** Whether a volume's three index directions are left-handed, judged on cells spread through it. */
export function isMirrored(grid: RegularGrid): boolean {
  const [nx, ny, nz] = grid.dims;
  const locate = nodeLocator(grid);
  const corners = new Float64Array(12);
  const spread = (size: number): number[] =>
    [0, 1, 2, 3, 4].map((part) => Math.round(((size - 2) * part) / 4));
  let volume = 0;
  for (const k of spread(nz)) {
    for (const j of spread(ny)) {
      for (const i of spread(nx)) {
        [0, 1, nx, nx * ny].forEach((step, corner) =>
          locate(i + nx * (j + ny * k) + step, corners, 3 * corner),
        );
        const side = (axis: number, c: number): number => corners[3 * axis + 3 + (c % 3)] - corners[c % 3];
        for (let c = 0; c < 3; c++)
          volume += side(0, c) * (side(1, c + 1) * side(2, c + 2) - side(1, c + 2) * side(2, c + 1)) || 0;
      }
    }
  }
  return volume < 0;
}

/** For each node of an axis, 1 over the distance between its two neighbours; at an end, it stands in for one. */
function inverseSpans(axis: Float64Array): Float64Array {
  return axis.map((_, i) => 1 / (axis[Math.min(i + 1, axis.length - 1)] - axis[Math.max(i - 1, 0)]));
}

/** The common case, in which each coordinate depends on one index. It hands awkward normals to the general code. */
function axisAlignedWriter(
  grid: UniformGrid | RectilinearGrid,
  values: NumericArray,
  points: FloatArray,
  normals: Float32Array,
): VertexWriter {
  const [nx, ny, nz] = grid.dims;
  const layer = nx * ny;
  const [xs, ys, zs] = gridAxes(grid);
  const [xSpans, ySpans, zSpans] = [xs, ys, zs].map(inverseSpans);
  const writeAwkwardNormal = createNormalWriter(values, grid.dims, nodeLocator(grid), normals);

  return (crossings) => {
    const { j, k, axis, firstNode, step, firstVertex, count, columns, weights } = crossings;
    // Names that end in 0 belong to the start of an edge, and those in 1 to its end.
    const along = axis === 0 ? 1 : 0;
    const j1 = axis === 1 ? j + 1 : j;
    const k1 = axis === 2 ? k + 1 : k;
    const before0 = j > 0 ? nx : 0;
    const before1 = j1 > 0 ? nx : 0;
    const after0 = j < ny - 1 ? nx : 0;
    const after1 = j1 < ny - 1 ? nx : 0;
    const below0 = k > 0 ? layer : 0;
    const below1 = k1 > 0 ? layer : 0;
    const above0 = k < nz - 1 ? layer : 0;
    const above1 = k1 < nz - 1 ? layer : 0;
    for (let n = 0, at = 3 * firstVertex; n < count; n++, at += 3) {
      const i0 = columns[n];
      const i1 = i0 + along;
      const node0 = firstNode + i0;
      const node1 = node0 + step;
      const weight = weights[n];
      const rest = 1 - weight;
      points[at] = mix(xs[i0], xs[i1], weight);
      points[at + 1] = mix(ys[j], ys[j1], weight);
      points[at + 2] = mix(zs[k], zs[k1], weight);
      const x =
        rest * xSpans[i0] * (values[i0 > 0 ? node0 - 1 : node0] - values[i0 < nx - 1 ? node0 + 1 : node0]) +
        weight * xSpans[i1] * (values[i1 > 0 ? node1 - 1 : node1] - values[i1 < nx - 1 ? node1 + 1 : node1]);
      const y =
        rest * ySpans[j] * (values[node0 - before0] - values[node0 + after0]) +
        weight * ySpans[j1] * (values[node1 - before1] - values[node1 + after1]);
      const z =
        rest * zSpans[k] * (values[node0 - below0] - values[node0 + above0]) +
        weight * zSpans[k1] * (values[node1 - below1] - values[node1 + above1]);
      const squared = x * x + y * y + z * z;
      if (squared > 1e-290 && squared < Infinity) {
        const scale = 1 / Math.sqrt(squared);
        normals[at] = x * scale;
        normals[at + 1] = y * scale;
        normals[at + 2] = z * scale;
      } else writeAwkwardNormal(crossings, n);
    }
  };
}

/** A writer of the position and the unit normal of each vertex. */
export function createVertexWriter(
  grid: RegularGrid,
  values: NumericArray,
  points: FloatArray,
  normals: Float32Array,
): VertexWriter {
  if (grid.kind !== 'structured') return axisAlignedWriter(grid, values, points, normals);
  const writePoints = createInterpolator(grid.points, 3, points);
  const writeNormal = createNormalWriter(values, grid.dims, nodeLocator(grid), normals);
  return (crossings) => {
    writePoints(crossings);
    for (let i = 0; i < crossings.count; i++) writeNormal(crossings, i);
  };
}
