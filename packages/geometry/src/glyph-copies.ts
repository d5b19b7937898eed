import type { CellSet, FloatArray, Limits, NumericArray } from '@fieldloom/core';
import { checkSize } from '@fieldloom/core/internal';

/**
 * Sets `matrix` (3 x 3, row after row) to the least rotation that takes +x along the vector at `at`.
 * A zero vector gives no rotation, and -x a half turn about z, so that flat shapes stay in their plane.
 */
function turnTowards(vectors: FloatArray, at: number, matrix: Float64Array): void {
  const length = Math.hypot(vectors[at], vectors[at + 1], vectors[at + 2]);
  const x = length > 0 ? vectors[at] / length : 1;
  const y = length > 0 ? vectors[at + 1] / length : 0;
  const z = length > 0 ? vectors[at + 2] / length : 0;
  const across = Math.hypot(y, z);
  const cos = across > 0 ? y / across : 1;
  const sin = across > 0 ? z / across : 0;
  matrix[0] = x;
  matrix[1] = -y;
  matrix[2] = -z;
  matrix[3] = y;
  matrix[4] = 1 - (1 - x) * cos * cos;
  matrix[5] = matrix[7] = (x - 1) * cos * sin;
  matrix[6] = z;
  matrix[8] = 1 - (1 - x) * sin * sin;
}

/** How each copy lies. Without centres and sizes it is only turned, as normals are. */
export interface Poses {
  readonly directions: FloatArray;
  readonly centers?: FloatArray;
  readonly sizes?: Float64Array;
}

/** Fills `target` with a copy of the triples in `source` for each pose. */
export function placeCopies(
  source: NumericArray,
  { directions, centers, sizes }: Poses,
  target: FloatArray,
): void {
  const m = new Float64Array(9);
  for (let copy = 0, at = 0; 3 * copy < directions.length; copy++) {
    turnTowards(directions, 3 * copy, m);
    const size = sizes ? sizes[copy] : 1;
    const cx = centers ? centers[3 * copy] : 0;
    const cy = centers ? centers[3 * copy + 1] : 0;
    const cz = centers ? centers[3 * copy + 2] : 0;
    for (let i = 0; i < source.length; i += 3, at += 3) {
      const x = size * source[i];
      const y = size * source[i + 1];
      const z = size * source[i + 2];
      target[at] = cx + m[0] * x + m[1] * y + m[2] * z;
      target[at + 1] = cy + m[3] * x + m[4] * y + m[5] * z;
      target[at + 2] = cz + m[6] * x + m[7] * y + m[8] * z;
    }
  }
}

/** `list` over and over, each time `shift` higher. */
function tile(list: Uint32Array, shift: number, target: Uint32Array): Uint32Array {
  for (let at = 0, base = 0; at < target.length && list.length > 0; base += shift)
    for (let i = 0; i < list.length && at < target.length; i++) target[at++] = base + list[i];
  return target;
}

/** The cells of `copies` copies of a shape that has `nodes` nodes. */
export function copyCells(
  { type, connectivity, offsets }: CellSet,
  nodes: number,
  copies: number,
  limits?: Limits,
): CellSet {
  checkSize(4 * copies * connectivity.length, 'the cells of the glyphs', limits);
  const starts = offsets?.subarray(0, -1);
  return {
    type,
    connectivity: tile(connectivity, nodes, new Uint32Array(copies * connectivity.length)),
    ...(starts && {
      offsets: tile(starts, connectivity.length, new Uint32Array(copies * starts.length + 1)),
    }),
  };
}
