import { gatherTuples } from './compact.js';
import { coneVolume } from './enclosed-volume.js';
import type { Grid, UnstructuredGrid } from './field.js';
import { gridAxes } from './grid.js';
import { checkSize, type Limits } from './options.js';
import type { FloatArray } from './values.js';

type VolumeGrid = Exclude<Grid, UnstructuredGrid>;

/** The numbers of the nodes on the six sides, in rising order. */
function sideNodes([nx, ny, nz]: readonly number[], count: number): Uint32Array {
  const nodes = new Uint32Array(count);
  let at = 0;
  for (let k = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      const step = k === 0 || k === nz - 1 || j === 0 || j === ny - 1 ? 1 : nx - 1;
      for (let i = 0; i < nx; i += step) nodes[at++] = i + nx * (j + ny * k);
    }
  }
  return nodes;
}

/** The place of node (i, j, k) in the list of {@link sideNodes}. */
function sideNumber([nx, ny, nz]: readonly number[], index: readonly number[]): number {
  const [i, j, k] = index;
  if (k === 0) return i + nx * j;
  const ring = 2 * (nx + ny - 2);
  const layer = nx * ny + (k - 1) * ring;
  if (k === nz - 1 || j === 0) return layer + i + nx * j;
  return layer + nx + 2 * (j - 1) + (j === ny - 1 ? i : Math.min(i, 1));
}

function pointsAt(grid: VolumeGrid, nodes: Uint32Array): FloatArray {
  if (grid.kind === 'structured') return gatherTuples(grid.points, 3, nodes);
  const [xs, ys, zs] = gridAxes(grid);
  const points = new Float64Array(3 * nodes.length);
  for (let n = 0; n < nodes.length; n++) {
    const row = Math.floor(nodes[n] / xs.length);
    points[3 * n] = xs[nodes[n] % xs.length];
    points[3 * n + 1] = ys[row % ys.length];
    points[3 * n + 2] = zs[Math.floor(row / ys.length)];
  }
  return points;
}

/** Turns all quads over if they enclose a negative volume, as those of a left-handed grid do. */
function turnOutward(quads: Uint32Array, points: FloatArray): void {
  let volume = 0;
  const apex = Math.floor(Math.max(points.findIndex(Number.isFinite), 0) / 3);
  for (let at = 0; at < quads.length; at += 4)
    volume += coneVolume(points, apex, quads[at], quads[at + 1], quads[at + 2], quads[at + 3]) || 0;
  if (volume < 0) for (let at = 0; at < quads.length; at += 4) quads.subarray(at + 1, at + 4).reverse();
}

/** The six sides of a volume as quads that face outward, with the node and the cell that each part comes from. */
export function volumeSurface(
  grid: VolumeGrid,
  limits: Limits | undefined,
): { grid: UnstructuredGrid; nodes: Uint32Array; cells: Uint32Array } {
  const { dims } = grid;
  const sizes = dims.map((size) => size - 1);
  const count = 2 * (sizes[0] * sizes[1] + sizes[1] * sizes[2] + sizes[2] * sizes[0]);
  checkSize(24 * (count + 2), 'the points of the outer faces', limits);
  const nodes = sideNodes(dims, count + 2);
  const connectivity = new Uint32Array(4 * count);
  const cells = new Uint32Array(count);
  const strides = [1, sizes[0], sizes[0] * sizes[1]];
  const index = [0, 0, 0];
  let face = 0;
  for (let side = 0; side < 6; side++) {
    const [w, far] = [side >> 1, side & 1];
    const [u, v] = [(w + 2 - far) % 3, (w + 1 + far) % 3];
    index[w] = far * sizes[w];
    for (let j = 0; j < sizes[v]; j++) {
      for (let i = 0; i < sizes[u]; i++, face++) {
        cells[face] = i * strides[u] + j * strides[v] + far * (sizes[w] - 1) * strides[w];
        for (let corner = 0; corner < 4; corner++) {
          index[u] = i + (((corner + 1) >> 1) & 1);
          index[v] = j + (corner >> 1);
          connectivity[4 * face + corner] = sideNumber(dims, index);
        }
      }
    }
  }
  const points = pointsAt(grid, nodes);
  turnOutward(connectivity, points);
  return { grid: { kind: 'unstructured', points, cellSets: [{ type: 'quad', connectivity }] }, nodes, cells };
}
