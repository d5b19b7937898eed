import type { FloatArray } from '@fieldloom/core';
import { areaNormal, smoothNormals } from '@fieldloom/core/internal';

/** Writes the normals at a triangle's three corners, on the side of it that faces the viewer (+z). */
export type CornerNormals = (triangle: number, result: Float64Array) => void;

/** Solids are mostly machined parts or coarse blocks, whose creases can be blunter than those of a surface. */
const SOLID_CREASE_COSINE = Math.cos((29 * Math.PI) / 180);

/**
 * Corner normals from unit normals at the nodes, or at the `vertices` of the triangles where those differ.
 * Where one is zero or missing, the face's own serves.
 */
export function givenNormals(
  points: FloatArray,
  triangles: Uint32Array,
  normals: Float32Array,
  vertices = triangles,
): CornerNormals {
  const face = new Float64Array(3);
  return (triangle, result) => {
    const start = 3 * triangle;
    areaNormal(points, triangles[start], triangles[start + 1], triangles[start + 2], face);
    const factor = (face[2] < 0 ? -1 : 1) / Math.sqrt(face[0] ** 2 + face[1] ** 2 + face[2] ** 2);
    for (let c = 0; c < 3; c++) face[c] = face[c] * factor || 0;
    for (let corner = 0; corner < 3; corner++) {
      const at = 3 * vertices[start + corner];
      const side = Math.sign(normals[at] * face[0] + normals[at + 1] * face[1] + normals[at + 2] * face[2]);
      for (let c = 0; c < 3; c++) result[3 * corner + c] = side ? side * normals[at + c] : face[c];
    }
  };
}

/** Corner normals that average the faces around a node, short of creases. */
export function computedNormals(points: FloatArray, triangles: Uint32Array, isSolid = false): CornerNormals {
  const { normals, indices } = smoothNormals(points, triangles, isSolid ? SOLID_CREASE_COSINE : undefined);
  return givenNormals(points, triangles, normals, indices);
}
