import { patchNormal, patchPoint } from './hermite.js';
import { PointPool, sheetsToTurn, type Sheet } from './seams.js';

/** Patches as one surface. */
export interface Surface {
  readonly points: number[];
  readonly normals: number[];
  /** For each patch, the nodes of its triangles. */
  readonly triangles: number[][];
}

/** Patches whose normals differ by less than 20 degrees share nodes; at a sharper crease each has its own. */
const SMOOTH_COSINE = Math.cos(Math.PI / 9);

/** How far apart two samples of one seam may be: a small part of the model, and the rounding of single precision. */
function seamTolerance(patches: readonly Float64Array[]): number {
  let size = 0;
  let reach = 0;
  for (const patch of patches) {
    for (let at = 0; at < patch.length; at += 16) {
      reach = Math.max(reach, Math.abs(patch[at]));
      for (const corner of [1, 4, 5]) size = Math.max(size, Math.abs(patch[at + corner] - patch[at]));
    }
  }
  return 1e-5 * size + 5e-7 * reach;
}

/** The rim and the triangles of a square of samples, in which s varies fastest. */
function squareOfSamples(divisions: number): Sheet {
  const row = divisions + 1;
  const side = (from: number, step: number): number[] =>
    Array.from({ length: divisions }, (_, i) => from + i * step);
  const rim = [
    ...side(0, 1),
    ...side(divisions, row),
    ...side(row * row - 1, -1),
    ...side(divisions * row, -row),
    0,
  ];
  const triangles = side(0, row)
    .flatMap((start) => side(start, 1))
    .flatMap((at) => [at, at + 1, at + row + 1, at, at + row + 1, at + row]);
  return { rim, triangles };
}

/** The triangles with their samples replaced by `numbers`, less those that then have no area. */
function renumbered(triangles: readonly number[], numbers: readonly number[], turn = false): number[] {
  const result: number[] = [];
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [numbers[triangles[i]], numbers[triangles[i + 1]], numbers[triangles[i + 2]]];
    if (a !== b && b !== c && c !== a) result.push(a, turn ? c : b, turn ? b : c);
  }
  return result;
}

/** Samples each patch `divisions` + 1 times each way, and joins the patches along their seams. */
export function tessellate(patches: readonly Float64Array[], divisions: number): Surface {
  const square = squareOfSamples(divisions);
  const onRim = new Set(square.rim);
  const row = divisions + 1;
  const parameters = Array.from({ length: row * row }, (_, i) => [
    (i % row) / divisions,
    Math.floor(i / row) / divisions,
  ]);
  const pool = new PointPool(seamTolerance(patches));
  const samples = patches.map((patch) =>
    parameters.map(([s, t], i) =>
      onRim.has(i) ? pool.share(patchPoint(patch, s, t)) : pool.add(patchPoint(patch, s, t)),
    ),
  );
  const sheets = samples.map((numbers) => ({
    rim: square.rim.map((sample) => numbers[sample]),
    triangles: renumbered(square.triangles, numbers),
  }));
  const turns = sheetsToTurn(sheets, pool.coordinates);

  const points: number[] = [];
  const normals: number[] = [];
  const lengthAt = (node: number): number =>
    Math.hypot(normals[3 * node], normals[3 * node + 1], normals[3 * node + 2]);
  const nodesAt: (number[] | undefined)[] = [];
  const triangles = patches.map((patch, p) => {
    // Within one patch a point is one node, even at the tip of a cone.
    const own = new Map<number, number>();
    const nodes = samples[p].map((point, i) => {
      const normal = patchNormal(patch, parameters[i][0], parameters[i][1]).map((value) =>
        turns[p] ? -value : value,
      );
      const agrees = (node: number): boolean =>
        normal.reduce((sum, value, axis) => sum + value * normals[3 * node + axis], 0) >
        SMOOTH_COSINE * lengthAt(node);
      let node = own.get(point) ?? nodesAt[point]?.find(agrees);
      if (node === undefined) {
        node = points.push(...pool.coordinates.slice(3 * point, 3 * point + 3)) / 3 - 1;
        normals.push(0, 0, 0);
        (nodesAt[point] ??= []).push(node);
      }
      own.set(point, node);
      for (let axis = 0; axis < 3; axis++) normals[3 * node + axis] += normal[axis];
      return node;
    });
    return renumbered(square.triangles, nodes, turns[p]);
  });
  return {
    points,
    normals: normals.map((value, i) => value / (lengthAt(Math.floor(i / 3)) || 1)),
    triangles,
  };
}
