import type { NumericArray } from '@fieldloom/core';
import type { Crossings } from './crossings.js';
import { locate, type NodePositions } from './regular-grid.js';

/** Writes the normal of crossing `i` of a list. */
export type NormalWriter = (crossings: Crossings, i: number) => void;

/**
 * Normals on any grid with three dimensions: the falling gradient, from differences along the grid lines
 * and the Jacobian of the grid. A difference is one-sided at a border and beside a missing value. Where
 * there is no gradient, the normal lies along the crossed edge.
 */
export function createNormalWriter(
  values: NumericArray,
  dims: readonly number[],
  positions: NodePositions,
  normals: Float32Array,
): NormalWriter {
  const steps = Int32Array.of(1, dims[0], dims[0] * dims[1]);
  const ends = new Float64Array(6);
  /** Row a is the grid's step along axis a. */
  const tangents = new Float64Array(9);
  const rises = new Float64Array(3);
  const gradient = new Float64Array(3);
  const index = new Int32Array(3);

  function measure(from: number, to: number, axis: number): void {
    locate(positions, from, ends, 0);
    locate(positions, to, ends, 3);
    for (let c = 0; c < 3; c++) tangents[3 * axis + c] = ends[3 + c] - ends[c];
    rises[axis] = values[to] - values[from];
  }

  function addGradient(node: number, weight: number): void {
    for (let axis = 0; axis < 3; axis++) {
      const step = steps[axis];
      const from = index[axis] > 0 && Number.isFinite(values[node - step]) ? node - step : node;
      const to = index[axis] < dims[axis] - 1 && Number.isFinite(values[node + step]) ? node + step : node;
      measure(from, to, axis);
    }
    // Cramer's rule: the gradient is the sum of each rise times the cross product of the other two tangents.
    let x = 0;
    let y = 0;
    let z = 0;
    let volume = 0;
    for (let axis = 0; axis < 3; axis++) {
      const u = 3 * ((axis + 1) % 3);
      const v = 3 * ((axis + 2) % 3);
      const crossX = tangents[u + 1] * tangents[v + 2] - tangents[u + 2] * tangents[v + 1];
      x += rises[axis] * crossX;
      y += rises[axis] * (tangents[u + 2] * tangents[v] - tangents[u] * tangents[v + 2]);
      z += rises[axis] * (tangents[u] * tangents[v + 1] - tangents[u + 1] * tangents[v]);
      volume += tangents[3 * axis] * crossX;
    }
    if (volume === 0) return;
    gradient[0] += (weight * x) / volume;
    gradient[1] += (weight * y) / volume;
    gradient[2] += (weight * z) / volume;
  }

  function writeFalling(at: number): boolean {
    // Dividing by the largest part first keeps the squares of tiny and huge gradients in range.
    const largest = Math.max(Math.abs(gradient[0]), Math.abs(gradient[1]), Math.abs(gradient[2]));
    if (!(largest > 0 && largest < Infinity)) return false;
    for (let c = 0; c < 3; c++) gradient[c] /= largest;
    const length = Math.sqrt(
      gradient[0] * gradient[0] + gradient[1] * gradient[1] + gradient[2] * gradient[2],
    );
    for (let c = 0; c < 3; c++) normals[at + c] = -gradient[c] / length;
    return true;
  }

  return ({ k, axis, firstVertex, columns, rows, weights }, i) => {
    const node = k * steps[2] + rows[i] * steps[1] + columns[i];
    const step = steps[axis];
    const at = 3 * (firstVertex + i);
    gradient[0] = gradient[1] = gradient[2] = 0;
    index[0] = columns[i];
    index[1] = rows[i];
    index[2] = k;
    addGradient(node, 1 - weights[i]);
    index[axis]++;
    addGradient(node + step, weights[i]);
    if (writeFalling(at)) return;
    measure(node, node + step, 0);
    for (let c = 0; c < 3; c++) gradient[c] = Math.sign(rises[0]) * tangents[c];
    if (!writeFalling(at)) normals[at + axis] = -Math.sign(rises[0]);
  };
}
