import type { Field, FloatArray, NumericArray } from '@fieldloom/core';
import {
  areaNormal,
  filterPrimitives,
  gatherTuples,
  mirrors,
  smoothNormals,
  toBatch,
  transformNormals,
  turnOver,
  unitNormals,
  type Batch,
  type Primitives,
  type VertexSources,
} from '@fieldloom/core/internal';
import type { Item, Mesh, Paint } from '@fieldloom/render/internal';
import { attributeOf, toColoring } from './coloring.js';
import { isPlaced, toPositions } from './positions.js';
import type { Shape } from './types.js';

function placedOnly(points: FloatArray, all: Primitives): Primitives {
  const { corners, nodes } = all;
  return filterPrimitives(all, (start) => {
    for (let i = start; i < start + corners; i++) if (!isPlaced(points, nodes[i])) return false;
    return true;
  });
}

/** Triangles wound to agree with their normals, since three.js lights the others from behind. */
function windAlong(normals: Float32Array, points: FloatArray, triangles: Uint32Array): Uint32Array {
  const face = new Float64Array(3);
  let wound = triangles;
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at];
    const b = triangles[at + 1];
    const c = triangles[at + 2];
    areaNormal(points, a, b, c, face);
    let agreement = 0;
    for (let i = 0; i < 3; i++)
      agreement += face[i] * (normals[3 * a + i] + normals[3 * b + i] + normals[3 * c + i]);
    if (agreement >= 0) continue;
    if (wound === triangles) wound = triangles.slice();
    wound[at + 1] = c;
    wound[at + 2] = b;
  }
  return wound;
}

function litBatch(
  { nodeArrays, transform }: Field,
  triangles: Primitives,
  { points, attribute }: VertexSources<NumericArray>,
): Batch<NumericArray> {
  const given = nodeArrays.find(({ role, components }) => role === 'normals' && components === 3)?.values;
  if (given) {
    const normals = unitNormals(
      transform ? transformNormals(given, transform) : given,
      points,
      triangles.nodes,
    );
    const nodes = windAlong(normals, points, triangles.nodes);
    return toBatch({ ...triangles, nodes }, { points, normals, attribute });
  }
  const outward = mirrors(transform) ? turnOver(triangles) : triangles;
  const { indices, nodes, normals } = smoothNormals(points, outward.nodes);
  const split = <T extends NumericArray>(values: T, width: number): T =>
    indices === outward.nodes ? values : gatherTuples(values, width, nodes);
  const carried =
    attribute?.onCells === false ? { onCells: false, values: split(attribute.values, 1) } : attribute;
  return toBatch({ ...outward, nodes: indices }, { points: split(points, 3), normals, attribute: carried });
}

/** A layer's surface, lines and points, where it has them. What touches a node with no position is left out. */
export function cellShapes({ field, opacity = 1 }: Item, mesh: Mesh, paint: Paint): Shape[] {
  const sources = { points: mesh.points, attribute: attributeOf(paint) };
  const kinds = [
    ['surface', { corners: 3, nodes: mesh.triangles, cells: mesh.triangleCells }],
    ['lines', { corners: 2, nodes: mesh.segments, cells: mesh.segmentCells }],
    ['points', { corners: 1, nodes: mesh.dots, cells: mesh.dotCells }],
  ] as const;
  return kinds.flatMap(([kind, all]) => {
    const primitives = placedOnly(mesh.points, all);
    if (primitives.cells.length === 0) return [];
    const { points, indices, normals, values } =
      kind === 'surface' ? litBatch(field, primitives, sources) : toBatch(primitives, sources);
    return { kind, ...toPositions(points), indices, normals, coloring: toColoring(paint, values), opacity };
  });
}

/** The sides of a mesh's faces, each once, without the diagonals that cutting them into triangles added. */
export function edgeShapes({ points, triangles, edgeFlags }: Mesh, opacity: number): Shape[] {
  const nodeTotal = points.length / 3;
  const keys = new Float64Array(triangles.length);
  let count = 0;
  for (let triangle = 0; triangle < edgeFlags.length; triangle++) {
    for (let corner = 0; corner < 3; corner++) {
      const a = triangles[3 * triangle + ((corner + 1) % 3)];
      const b = triangles[3 * triangle + ((corner + 2) % 3)];
      if ((edgeFlags[triangle] >> corner) & 1 && isPlaced(points, a) && isPlaced(points, b))
        keys[count++] = Math.min(a, b) * nodeTotal + Math.max(a, b);
    }
  }
  const sorted = keys.subarray(0, count).sort();
  const distinct = sorted.filter((key, i) => key !== sorted[i - 1]);
  if (distinct.length === 0) return [];
  const nodes = new Uint32Array(2 * distinct.length);
  for (let i = 0; i < distinct.length; i++) {
    nodes[2 * i] = distinct[i] / nodeTotal;
    nodes[2 * i + 1] = distinct[i] % nodeTotal;
  }
  const batch = toBatch({ corners: 2, nodes, cells: new Uint32Array(distinct.length) }, { points });
  const coloring = { color: 0x0e0e0e };
  return [{ kind: 'edges', ...toPositions(batch.points), indices: batch.indices, coloring, opacity }];
}
