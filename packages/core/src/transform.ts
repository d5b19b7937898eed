import type { FloatArray } from './values.js';

type Matrix = readonly number[];

/** Points (x, y, z) taken through an affine 4 x 4 matrix. With no matrix, the array itself. */
export function transformPoints(points: FloatArray, matrix: Matrix | undefined): FloatArray {
  if (!matrix) return points;
  const result = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const row = 4 * axis;
      result[i + axis] =
        matrix[row] * points[i] +
        matrix[row + 1] * points[i + 1] +
        matrix[row + 2] * points[i + 2] +
        matrix[row + 3];
    }
  }
  return result;
}

function cofactor(matrix: Matrix, row: number, column: number): number {
  const at = (down: number, right: number): number => matrix[4 * ((row + down) % 3) + ((column + right) % 3)];
  return at(1, 1) * at(2, 2) - at(1, 2) * at(2, 1);
}

/** Whether the matrix turns right-handed axes into left-handed ones. */
export function mirrors(matrix: Matrix | undefined): boolean {
  if (!matrix) return false;
  return [0, 1, 2].reduce((sum, column) => sum + matrix[column] * cofactor(matrix, 0, column), 0) < 0;
}

/** Unit normals of a surface after the matrix has moved it; they stay on the same side. */
export function transformNormals(normals: ArrayLike<number>, matrix: Matrix): Float32Array {
  const sign = mirrors(matrix) ? -1 : 1;
  const m = Array.from({ length: 9 }, (_, i) => sign * cofactor(matrix, Math.floor(i / 3), i % 3));
  const result = new Float32Array(normals.length);
  for (let i = 0; i < normals.length; i += 3) {
    const x = m[0] * normals[i] + m[1] * normals[i + 1] + m[2] * normals[i + 2];
    const y = m[3] * normals[i] + m[4] * normals[i + 1] + m[5] * normals[i + 2];
    const z = m[6] * normals[i] + m[7] * normals[i + 1] + m[8] * normals[i + 2];
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    result[i] = x / length;
    result[i + 1] = y / length;
    result[i + 2] = z / length;
  }
  return result;
}
