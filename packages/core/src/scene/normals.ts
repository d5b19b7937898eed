import { valueTypeOf, type FloatArray, type NumericArray } from '../values.js';
import { areaNormal } from './polygons.js';

/** A face that leans more than 40 degrees from those beside it lies across a crease. */
const CREASE_COSINE = Math.cos((40 * Math.PI) / 180);

/** Triangles whose nodes have been split into vertices along creases. */
export interface SmoothTriangles {
  readonly indices: Uint32Array;
  /** The node of each vertex. The first vertices are the nodes themselves. */
  readonly nodes: Uint32Array;
  readonly normals: Float32Array;
}

function lengthAt(vectors: ArrayLike<number>, at: number): number {
  return Math.sqrt(
    vectors[at] * vectors[at] + vectors[at + 1] * vectors[at + 1] + vectors[at + 2] * vectors[at + 2],
  );
}

/** Scales a vector to unit length. One that has no direction points up. */
function normalize(vectors: Float32Array, at: number): void {
  const length = lengthAt(vectors, at);
  const usable = length > 0 && length < Infinity;
  for (let c = 0; c < 3; c++) vectors[at + c] = usable ? vectors[at + c] / length : Number(c === 2);
}

/** The angle at node a between b and c, given twice the triangle's area. */
function cornerAngle(points: FloatArray, a: number, b: number, c: number, area: number): number {
  let dot = 0;
  for (let axis = 0; axis < 3; axis++)
    dot += (points[3 * b + axis] - points[3 * a + axis]) * (points[3 * c + axis] - points[3 * a + axis]);
  return Math.atan2(area, dot);
}

/**
 * Normals that average the faces round a node, weighted by their angles there. A face joins the first vertex of
 * the node that it does not lean away from, or else starts another. Few directions can be that far apart, so
 * the time is linear however many faces meet.
 */
export function smoothNormals(
  points: FloatArray,
  triangles: Uint32Array,
  creaseCosine = CREASE_COSINE,
): SmoothTriangles {
  const nodeTotal = points.length / 3;
  const indices = new Uint32Array(triangles.length);
  const nodes = new Uint32Array(nodeTotal + triangles.length);
  /** The next vertex of the same node; 0 for none. */
  const next = new Uint32Array(nodes.length);
  const sums = new Float32Array(3 * nodes.length);
  const face = new Float64Array(3);
  let count = 0;
  for (; count < nodeTotal; count++) nodes[count] = count;

  for (let start = 0; start < triangles.length; start += 3) {
    areaNormal(points, triangles[start], triangles[start + 1], triangles[start + 2], face);
    const area = lengthAt(face, 0);
    const x = face[0] / area;
    const y = face[1] / area;
    const z = face[2] / area;
    for (let corner = 0; corner < 3; corner++) {
      const node = triangles[start + corner];
      let vertex = node;
      if (area > 0 && area < Infinity) {
        while (
          x * sums[3 * vertex] + y * sums[3 * vertex + 1] + z * sums[3 * vertex + 2] <
          creaseCosine * lengthAt(sums, 3 * vertex)
        ) {
          if (next[vertex] === 0) nodes[(next[vertex] = count++)] = node;
          vertex = next[vertex];
        }
        const [b, c] = [triangles[start + ((corner + 1) % 3)], triangles[start + ((corner + 2) % 3)]];
        const angle = cornerAngle(points, node, b, c, area);
        sums[3 * vertex] += angle * x;
        sums[3 * vertex + 1] += angle * y;
        sums[3 * vertex + 2] += angle * z;
      }
      indices[start + corner] = vertex;
    }
  }
  const normals = sums.slice(0, 3 * count);
  for (let at = 0; at < normals.length; at += 3) normalize(normals, at);
  return { indices: count === nodeTotal ? triangles : indices, nodes: nodes.slice(0, count), normals };
}

/** A field's own normals at unit length; not copied if they are. The faces supply those that are 0 or missing. */
export function unitNormals(given: NumericArray, points: FloatArray, triangles: Uint32Array): Float32Array {
  let at = 0;
  while (at < given.length && Math.abs(lengthAt(given, at) - 1) < 1e-5) at += 3;
  if (at === given.length && valueTypeOf(given) === 'float32') return given as Float32Array;
  const normals = new Float32Array(given);
  let computed: Float32Array | undefined;
  for (; at < given.length; at += 3) {
    const length = lengthAt(given, at);
    if (length > 0 && length < Infinity) for (let i = at; i < at + 3; i++) normals[i] = given[i] / length;
    else normals.set((computed ??= smoothNormals(points, triangles, -2).normals).subarray(at, at + 3), at);
  }
  return normals;
}
