import type { NumericArray } from '@fieldloom/core';
import { countBits, fillRow, nextNodes, packFinite, packWord, wordsPerRow } from './node-bits.js';

/** What is known of a 2D array of values before any level is chosen. */
export interface Plane {
  readonly values: NumericArray;
  readonly width: number;
  readonly height: number;
  /** Words per row. */
  readonly words: number;
  /** Nodes that are the first corner of a cell with no missing value. */
  readonly cells: Int32Array;
  /** The lowest and the highest value in each word, so that most words need no look at their values. */
  readonly lowest: Float64Array;
  readonly highest: Float64Array;
}

/** Where one level cuts a plane, at one bit per node. */
export interface PlaneEdges {
  /** Nodes that reach the level. */
  readonly inside: Int32Array;
  /** For both axes: nodes whose edge to the next node is crossed, and belongs to a cell with no missing value. */
  readonly crossed: readonly [Int32Array, Int32Array];
}

/** Finds the ranges of one row's words, and returns the sum of its values. */
function measureRow({ values, width, words, lowest, highest }: Plane, row: number): number {
  let sum = 0;
  for (let word = 0; word < words - 1; word++) {
    const start = row * width + 32 * word;
    const end = Math.min(start + 32, (row + 1) * width);
    let min = Infinity;
    let max = -Infinity;
    for (let i = start; i < end; i++) {
      const value = values[i];
      if (value < min) min = value;
      if (value > max) max = value;
      sum += value;
    }
    lowest[row * words + word] = min;
    highest[row * words + word] = max;
  }
  return sum;
}

/** Goes over the values once, for all levels. */
export function preparePlane(values: NumericArray, width: number, height: number): Plane {
  const words = wordsPerRow(width);
  const size = words * height;
  const cells = new Int32Array(size);
  const plane = {
    values,
    width,
    height,
    words,
    cells,
    lowest: new Float64Array(size),
    highest: new Float64Array(size),
  };
  const finite = new Int32Array(size);
  for (let row = 0; row < height; row++) {
    if (Number.isFinite(measureRow(plane, row))) fillRow(width, finite, row * words);
    else packFinite(values, row * width, width, finite, row * words);
  }
  for (let word = 0; word < size - words - 1; word++) {
    cells[word] =
      finite[word] & nextNodes(finite, word) & finite[word + words] & nextNodes(finite, word + words);
  }
  return plane;
}

/** Room for the edges of any level. */
export function createPlaneEdges({ cells }: Plane): PlaneEdges {
  const bits = (): Int32Array => new Int32Array(cells.length);
  return { inside: bits(), crossed: [bits(), bits()] };
}

function classifyRow(
  { values, width, words, lowest, highest }: Plane,
  row: number,
  level: number,
  inside: Int32Array,
): void {
  const end = (row + 1) * width;
  for (let word = row * words, start = row * width; start < end; word++, start += 32) {
    if (lowest[word] >= level) inside[word] = -1;
    else if (highest[word] < level) inside[word] = 0;
    else inside[word] = packWord(values, start, Math.min(start + 32, end), level);
  }
}

/** Fills in `edges` for a level, and returns how many are crossed. */
export function findPlaneEdges(plane: Plane, level: number, { inside, crossed }: PlaneEdges): number {
  const { height, words, cells } = plane;
  for (let row = 0; row < height; row++) classifyRow(plane, row, level, inside);
  const [alongRows, acrossRows] = crossed;
  let count = 0;
  for (let word = 0; word < cells.length - 1; word++) {
    const here = cells[word];
    const sides = here | (here << 1) | (word > 0 ? cells[word - 1] >>> 31 : 0);
    const along =
      (inside[word] ^ nextNodes(inside, word)) & (here | (word >= words ? cells[word - words] : 0));
    const across = sides === 0 ? 0 : (inside[word] ^ inside[word + words]) & sides;
    alongRows[word] = along;
    acrossRows[word] = across;
    if ((along | across) !== 0) count += countBits(along) + countBits(across);
  }
  return count;
}
