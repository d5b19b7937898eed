import type { NumericArray } from '@fieldloom/core';
import { useKernel } from './generated/kernel.js';
import { countBits, lowestBit, nextNodes, wordsPerRow } from './node-bits.js';
import { workingType } from './scalars.js';

/** A 2D array of values, with room for the bits of one level. */
export interface Plane {
  readonly values: NumericArray;
  readonly width: number;
  readonly height: number;
  /** Words per row. */
  readonly words: number;
  /** Nodes that are the first corner of a cell with no missing value. */
  readonly cells: Int32Array;
  /** For both axes: nodes whose edge to the next node is crossed, and belongs to such a cell. */
  readonly crossed: readonly [Int32Array, Int32Array];
}

/** Where one level cuts a plane. */
export interface PlaneEdges {
  /** Nodes that reach the level. */
  readonly inside: Int32Array;
  /** How many bits of the plane's `crossed` are set. */
  readonly count: number;
  /** The axis, column and row of each crossed edge that has a cell on one side only. */
  readonly borders: readonly number[];
}

/** Levels classified in one pass over the values. */
const BATCH = 16;
/** About how many values pass through the kernel at a time; few enough to stay in the nearest cache. */
const CHUNK = 2048;

/** Calls `visit` with the plane and the bits of the nodes that reach each level, in turn. */
export function classifyPlane(
  values: NumericArray,
  [width, height]: readonly number[],
  levels: readonly number[],
  visit: (plane: Plane, inside: Int32Array, index: number) => void,
): void {
  const words = wordsPerRow(width);
  const size = words * height;
  const step = Math.ceil(CHUNK / width);
  const type = workingType(values);
  const layout = {
    chunk: [type, step * width],
    finite: ['int32', size],
    cells: ['int32', size],
    along: ['int32', size],
    across: ['int32', size],
    inside: ['int32', size * Math.min(levels.length, BATCH)],
  } as const;
  useKernel(layout, (kernel, { chunk, finite, cells, along, across, inside }) => {
    const plane: Plane = { values, width, height, words, cells, crossed: [along, across] };
    for (let first = 0; first < levels.length; first += BATCH) {
      const batch = levels.slice(first, first + BATCH);
      for (let row = 0; row < height; row += step) {
        const rows = Math.min(step, height - row);
        chunk.set(values.subarray(row * width, (row + rows) * width));
        if (first === 0)
          kernel.markFinite(
            chunk.byteOffset,
            type === 'float64',
            width,
            rows,
            finite.byteOffset + 4 * row * words,
          );
        for (let i = 0; i < batch.length; i++) {
          kernel.markInside(
            chunk.byteOffset,
            type === 'float64',
            width,
            rows,
            batch[i],
            inside.byteOffset + 4 * (i * size + row * words),
          );
        }
      }
      if (first === 0) markCells(finite, words, cells);
      for (let i = 0; i < batch.length; i++)
        visit(plane, inside.subarray(i * size, (i + 1) * size), first + i);
    }
  });
}

function markCells(finite: Int32Array, words: number, cells: Int32Array): void {
  cells.fill(0);
  for (let word = 0; word < cells.length - words - 1; word++) {
    cells[word] =
      finite[word] & nextNodes(finite, word) & finite[word + words] & nextNodes(finite, word + words);
  }
}

function listBorders(bits: number, axis: number, word: number, words: number, borders: number[]): void {
  for (let left = bits; left !== 0; left &= left - 1)
    borders.push(axis, 32 * (word % words) + lowestBit(left), Math.floor(word / words));
}

/** Fills in the plane's crossed edges for one level. */
export function findPlaneEdges({ words, cells, crossed }: Plane, inside: Int32Array): PlaneEdges {
  const alongRows = crossed[0].fill(0);
  const acrossRows = crossed[1].fill(0);
  const borders: number[] = [];
  let count = 0;
  for (let word = 0; word < cells.length - 1; word++) {
    const alongCut = inside[word] ^ nextNodes(inside, word);
    const acrossCut = word + words < cells.length ? inside[word] ^ inside[word + words] : 0;
    if ((alongCut | acrossCut) === 0) continue;
    const here = cells[word];
    const before = word >= words ? cells[word - words] : 0;
    const beside = (here << 1) | (word > 0 ? cells[word - 1] >>> 31 : 0);
    count +=
      countBits((alongRows[word] = alongCut & (here | before))) +
      countBits((acrossRows[word] = acrossCut & (here | beside)));
    if ((alongCut & (here ^ before)) !== 0) listBorders(alongCut & (here ^ before), 0, word, words, borders);
    if ((acrossCut & (here ^ beside)) !== 0)
      listBorders(acrossCut & (here ^ beside), 1, word, words, borders);
  }
  return { inside, count, borders };
}
