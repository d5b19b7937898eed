import type { CellSet, CellType, NumericArray } from '@fieldloom/core';
import { cellShapes, checkSize, counted, valueTypeOf } from '@fieldloom/core/internal';
import { countOf } from './attributes.js';
import { axisAlignedCells, cellCodes, cellTypeOf, polySections } from './cell-types.js';
import { arrayElements, readValues, type Reading } from './read-values.js';
import { childrenNamed, elementError, type XmlElement } from './xml.js';

/** A piece, and where its points lie among those of the field. */
export interface MeshPiece {
  readonly element: XmlElement;
  readonly firstNode: number;
  readonly nodes: number;
}

/** The cells of one list in a piece. */
interface CellList {
  readonly element: XmlElement;
  readonly connectivity: Uint32Array;
  /** Where each cell starts in `connectivity`, and lastly its length. */
  readonly starts: Uint32Array;
}

/** About what the engine spends on a cell set and its views. */
const BYTES_PER_SET = 256;
/** A list of polygonal data with more runs than this is one set of its general type. */
const MOST_POLY_RUNS = 1024;

function arrayNamed(list: XmlElement, name: string): XmlElement {
  const found = arrayElements(list).find(({ attributes }) => attributes.get('Name')?.toLowerCase() === name);
  if (found) return found;
  throw elementError(list, `element ${list.name} needs an array named "${name}".`);
}

function readStarts(list: XmlElement, count: number, reading: Reading): Uint32Array {
  const element = arrayNamed(list, 'offsets');
  const ends = readValues(element, count, reading);
  const starts = new Uint32Array(count + 1);
  starts.set(ends, 1);
  for (let cell = 0; cell < count; cell++) {
    if (starts[cell + 1] !== ends[cell] || ends[cell] < starts[cell])
      throw elementError(
        element,
        `offsets must be whole and rising, but ${ends[cell]} follows ${starts[cell]}.`,
      );
  }
  return starts;
}

function readCellList(piece: MeshPiece, name: string, count: number, reading: Reading): CellList {
  const element = childrenNamed(piece.element, name).at(0);
  if (!element)
    throw elementError(piece.element, `the piece has ${counted(count, 'cell')}, but no ${name} element.`);
  const starts = readStarts(element, count, reading);
  const source = arrayNamed(element, 'connectivity');
  const numbers = readValues(source, starts[count], reading);
  checkSize(4 * numbers.length, 'the list of cells', reading.limits);
  const connectivity = valueTypeOf(numbers).endsWith('int32')
    ? new Uint32Array(numbers.buffer, numbers.byteOffset, numbers.length)
    : new Uint32Array(numbers);
  const { nodes, firstNode } = piece;
  for (let i = 0; i < numbers.length; i++) {
    if (connectivity[i] !== numbers[i] || connectivity[i] >= nodes)
      throw elementError(
        source,
        `a cell uses point ${numbers[i]}, but the piece has ${nodes}, numbered from 0.`,
      );
    connectivity[i] += firstNode;
  }
  return { element, connectivity, starts };
}

function cellSet(
  { element, connectivity, starts }: CellList,
  code: number,
  first: number,
  end: number,
): CellSet {
  const type = cellTypeOf(code);
  const { nodes } = cellShapes[type];
  const own = connectivity.subarray(starts[first], starts[end]);
  if (nodes === 0)
    return {
      type,
      connectivity: own,
      offsets: starts.subarray(first, end + 1).map((at) => at - starts[first]),
    };
  for (let cell = first; cell < end; cell++) {
    const size = starts[cell + 1] - starts[cell];
    if (size !== nodes)
      throw elementError(
        element,
        `cell ${cell} is a ${type}, which has ${nodes} points, but it lists ${size}.`,
      );
  }
  for (let at = 2; axisAlignedCells[code] && at < own.length; at += 4) {
    const third = own[at];
    own[at] = own[at + 1];
    own[at + 1] = third;
  }
  return { type, connectivity: own };
}

function countRuns(codes: NumericArray): number {
  let runs = 1;
  for (let i = 1; i < codes.length; i++) if (codes[i] !== codes[i - 1]) runs++;
  return runs;
}

/** A set for each run of cells of one type. The sets are views on one list, so many runs stay cheap. */
function splitIntoRuns(list: CellList, codes: NumericArray, reading: Reading): CellSet[] {
  const runs = countRuns(codes);
  if (runs > 1) checkSize(runs * BYTES_PER_SET, `the ${runs} runs of cells of one type`, reading.limits);
  const sets: CellSet[] = [];
  for (let first = 0, end = 1; first < codes.length; first = end++) {
    while (end < codes.length && codes[end] === codes[first]) end++;
    sets.push(cellSet(list, codes[first], first, end));
  }
  return sets;
}

/** The cells of a piece of an unstructured grid. */
export function readGridCells(piece: MeshPiece, reading: Reading): CellSet[] {
  const count = countOf(piece.element, 'NumberOfCells', 0);
  if (count === 0) return [];
  const list = readCellList(piece, 'Cells', count, reading);
  return splitIntoRuns(list, readValues(arrayNamed(list.element, 'types'), count, reading), reading);
}

/** Polygonal data stores no types: they follow from each cell's number of points. */
function codesBySize({ starts }: CellList, [general, ...fixed]: readonly CellType[]): Uint8Array {
  const bySize = new Uint8Array(6).fill(cellCodes[general]);
  for (const type of fixed) bySize[cellShapes[type].nodes] = cellCodes[type];
  const codes = new Uint8Array(starts.length - 1);
  for (let i = 0; i < codes.length; i++) codes[i] = bySize[Math.min(starts[i + 1] - starts[i], 5)];
  return countRuns(codes) > MOST_POLY_RUNS ? codes.fill(cellCodes[general]) : codes;
}

/** The cells of a piece of polygonal data, in the order of its cell arrays. */
export function readPolyCells(piece: MeshPiece, reading: Reading): CellSet[] {
  return polySections.flatMap(({ name, types }) => {
    const count = countOf(piece.element, `NumberOf${name}`, 0);
    if (count === 0) return [];
    const list = readCellList(piece, name, count, reading);
    return splitIntoRuns(list, codesBySize(list, types), reading);
  });
}
