import type { FloatArray, NumericArray, RectilinearGrid, StructuredGrid, UniformGrid } from '@fieldloom/core';
import { gridAxes } from '@fieldloom/core/internal';
import { createInterpolator, mix, type Crossings, type VertexWriter } from './crossings.js';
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
    const row = (node / xs.length) >>> 0;
    const layer = (row / ys.length) >>> 0;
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

interface AlignedVolume {
  readonly values: NumericArray;
  readonly axes: readonly Float64Array[];
  readonly spans: readonly Float64Array[];
  readonly points: FloatArray;
  readonly normals: Float32Array;
}

/** The common case, in which each coordinate depends on one index. False if a normal needs the general code. */
function writeAlignedVertices(
  { values, axes, spans, points, normals }: AlignedVolume,
  crossings: Crossings,
): boolean {
  const xs = axes[0];
  const xSpans = spans[0];
  const nx = xs.length | 0;
  const ny = axes[1].length;
  const nz = axes[2].length;
  const layer = Math.imul(nx, ny);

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
  const y0 = axes[1][j];
  const y1 = axes[1][j1];
  const z0 = axes[2][k];
  const z1 = axes[2][k1];
  const ySpan0 = spans[1][j];
  const ySpan1 = spans[1][j1];
  const zSpan0 = spans[2][k];
  const zSpan1 = spans[2][k1];
  let sound = true;
  for (let n = 0, at = 3 * firstVertex; n < count; n++, at += 3) {
    const i0 = columns[n];
    const i1 = i0 + along;
    const node0 = firstNode + i0;
    const node1 = node0 + step;
    const weight = weights[n];
    const rest = 1 - weight;
    points[at] = mix(xs[i0], xs[i1], weight);
    points[at + 1] = mix(y0, y1, weight);
    points[at + 2] = mix(z0, z1, weight);
    const x =
      rest * xSpans[i0] * (values[i0 > 0 ? node0 - 1 : node0] - values[i0 < nx - 1 ? node0 + 1 : node0]) +
      weight * xSpans[i1] * (values[i1 > 0 ? node1 - 1 : node1] - values[i1 < nx - 1 ? node1 + 1 : node1]);
    const y =
      rest * ySpan0 * (values[node0 - before0] - values[node0 + after0]) +
      weight * ySpan1 * (values[node1 - before1] - values[node1 + after1]);
    const z =
      rest * zSpan0 * (values[node0 - below0] - values[node0 + above0]) +
      weight * zSpan1 * (values[node1 - below1] - values[node1 + above1]);
    const squared = x * x + y * y + z * z;
    if (squared > 1e-290 && squared < Infinity) {
      const scale = 1 / Math.sqrt(squared);
      normals[at] = x * scale;
      normals[at + 1] = y * scale;
      normals[at + 2] = z * scale;
    } else sound = false;
  }
  return sound;
}

/** A writer of the position and the unit normal of each vertex. */
export function createVertexWriter(
  grid: RegularGrid,
  values: NumericArray,
  points: FloatArray,
  normals: Float32Array,
): VertexWriter {
  const writeNormal = createNormalWriter(values, grid.dims, nodeLocator(grid), normals);
  const writeNormals: VertexWriter = (crossings) => {
    for (let i = 0; i < crossings.count; i++) writeNormal(crossings, i);
  };
  if (grid.kind === 'structured') {
    const writePoints = createInterpolator(grid.points, 3, points);
    return (crossings) => {
      writePoints(crossings);
      writeNormals(crossings);
    };
  }
  const axes = gridAxes(grid);
  const volume = { values, axes, spans: axes.map(inverseSpans), points, normals };
  return (crossings) => {
    if (!writeAlignedVertices(volume, crossings)) writeNormals(crossings);
  };
}
