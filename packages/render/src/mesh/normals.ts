import type { FloatArray } from '@fieldloom/core';
import { normalComponent } from './triangles.js';

/** Writes the normals at a triangle's three corners, on the side of it that faces the viewer (+z). */
export type CornerNormals = (triangle: number, result: Float64Array) => void;

/** Faces that meet at more than 40 degrees form a crease. */
const CREASE_COSINE = Math.cos((40 * Math.PI) / 180);

/** Writes a triangle's unit normal, towards the viewer; zeros if it has no area. */
function faceNormal(
  points: FloatArray,
  triangles: Uint32Array,
  triangle: number,
  result: FloatArray,
  at: number,
): void {
  const a = triangles[3 * triangle];
  const b = triangles[3 * triangle + 1];
  const c = triangles[3 * triangle + 2];
  const x = normalComponent(points, a, b, c, 0);
  const y = normalComponent(points, a, b, c, 1);
  const z = normalComponent(points, a, b, c, 2);
  const factor = (z < 0 ? -1 : 1) / Math.sqrt(x * x + y * y + z * z);
  result[at] = x * factor || 0;
  result[at + 1] = y * factor || 0;
  result[at + 2] = z * factor || 0;
}

/** Corner normals from unit normals at the nodes. Where one is zero or missing, the face's own serves. */
export function givenNormals(
  points: FloatArray,
  triangles: Uint32Array,
  normals: Float32Array,
): CornerNormals {
  const face = new Float64Array(3);
  return (triangle, result) => {
    faceNormal(points, triangles, triangle, face, 0);
    for (let corner = 0; corner < 3; corner++) {
      const at = 3 * triangles[3 * triangle + corner];
      const side = Math.sign(normals[at] * face[0] + normals[at + 1] * face[1] + normals[at + 2] * face[2]);
      for (let c = 0; c < 3; c++) result[3 * corner + c] = side ? side * normals[at + c] : face[c];
    }
  };
}

/** Corner normals that average the faces around a node, short of creases, whichever way those are wound. */
export function computedNormals(points: FloatArray, triangles: Uint32Array): CornerNormals {
  const faces = new Float32Array(triangles.length);
  for (let i = 0; i < triangles.length / 3; i++) faceNormal(points, triangles, i, faces, 3 * i);
  // The faces around node n are listed in `around` from starts[n] to starts[n + 1].
  const starts = new Uint32Array(points.length / 3 + 1);
  const around = new Uint32Array(triangles.length);
  for (let i = 0; i < triangles.length; i++) starts[triangles[i]]++;
  for (let node = 1; node < starts.length; node++) starts[node] += starts[node - 1];
  for (let i = 0; i < triangles.length; i++) around[--starts[triangles[i]]] = i - (i % 3);

  return (triangle, result) => {
    const own = 3 * triangle;
    for (let corner = 0; corner < 3; corner++) {
      const node = triangles[own + corner];
      let x = 0;
      let y = 0;
      let z = 0;
      for (let i = starts[node]; i < starts[node + 1]; i++) {
        const other = around[i];
        const cosine =
          faces[own] * faces[other] + faces[own + 1] * faces[other + 1] + faces[own + 2] * faces[other + 2];
        const side = cosine > CREASE_COSINE ? 1 : cosine < -CREASE_COSINE ? -1 : 0;
        x += side * faces[other];
        y += side * faces[other + 1];
        z += side * faces[other + 2];
      }
      const length = Math.sqrt(x * x + y * y + z * z) || 1;
      result[3 * corner] = x / length;
      result[3 * corner + 1] = y / length;
      result[3 * corner + 2] = z / length;
    }
  };
}
