import type { CellSet, Field, Limits, NumericArray } from '@fieldloom/core';
import { cellSetSize, cellShapes, checkSize, nodeCount, toUnstructured } from '@fieldloom/core/internal';
import { cellCodes, polySections } from './cell-types.js';
import { arrayElement, type OutputElement } from './document-writer.js';
import { concatValues } from './join-values.js';
import { dataElements, type Arrangement } from './write-arrays.js';
import { pointsElement } from './write-structured.js';

/** Past this many parts, one copy costs less than writing each. */
const MOST_PARTS = 64;

function fewParts(parts: NumericArray[], limits: Limits | undefined): NumericArray[] {
  return parts.length > MOST_PARTS ? [concatValues(parts, limits)] : parts;
}

function countCells(sets: readonly CellSet[]): number {
  return sets.reduce((sum, set) => sum + cellSetSize(set), 0);
}

/** Where each cell ends in the connectivity of all the sets. */
function cellEnds(sets: readonly CellSet[], limits: Limits | undefined): Uint32Array {
  if (sets.length === 1 && sets[0].offsets) return sets[0].offsets.subarray(1);
  checkSize(4 * countCells(sets), "the cells' offsets", limits);
  const ends = new Uint32Array(countCells(sets));
  let cell = 0;
  let base = 0;
  for (const { type, connectivity, offsets } of sets) {
    const { nodes } = cellShapes[type];
    const last = base + connectivity.length;
    if (offsets) for (let i = 1; i < offsets.length; i++) ends[cell++] = base + offsets[i];
    else for (let end = base + nodes; end <= last; end += nodes) ends[cell++] = end;
    base = last;
  }
  return ends;
}

/** VTK uses signed 32-bit lists without converting them, and the same bytes serve as those. */
function listElements(sets: readonly CellSet[], limits: Limits | undefined): OutputElement[] {
  const ends = cellEnds(sets, limits);
  const type = (ends.at(-1) ?? 0) < 2 ** 31 ? 'int32' : 'uint32';
  const parts = sets.map(({ connectivity }) => connectivity);
  return [
    arrayElement('connectivity', fewParts(parts, limits), 1, type),
    arrayElement('offsets', [ends], 1, type),
  ];
}

function typesElement(sets: readonly CellSet[]): OutputElement {
  const codes = new Uint8Array(countCells(sets));
  let at = 0;
  for (const set of sets) codes.fill(cellCodes[set.type], at, (at += cellSetSize(set)));
  return arrayElement('types', [codes]);
}

/** Puts cell values in the order of polygonal data: vertices, lines, polygons, strips. */
function polyArrangement(sets: readonly CellSet[], limits: Limits | undefined): Arrangement {
  const sections = polySections.map((): [first: number, end: number][] => []);
  let first = 0;
  for (const set of sets) {
    const spans = sections[polySections.findIndex(({ types }) => types.includes(set.type))];
    const end = first + cellSetSize(set);
    const previous = spans.at(-1);
    if (previous?.[1] === first) previous[1] = end;
    else spans.push([first, end]);
    first = end;
  }
  const spans = sections.flat();
  return (values, components) => {
    if (spans.length <= 1) return [values];
    return fewParts(
      spans.map(([from, end]) => values.subarray(from * components, end * components)),
      limits,
    );
  };
}

/** The Piece of polygonal data or of an unstructured grid. */
export function meshPiece(field: Field, type: 'vtp' | 'vtu', limits: Limits | undefined): OutputElement {
  const grid = toUnstructured(field.grid, limits);
  const { cellSets } = grid;
  const attributes: Record<string, number> = { NumberOfPoints: nodeCount(grid) };
  const children = dataElements(
    field,
    limits,
    type === 'vtp' ? polyArrangement(cellSets, limits) : undefined,
  );
  children.push(pointsElement({ ...field, grid }, limits));
  if (type === 'vtu') {
    attributes.NumberOfCells = countCells(cellSets);
    children.push({
      name: 'Cells',
      attributes: {},
      children: [...listElements(cellSets, limits), typesElement(cellSets)],
    });
  } else {
    for (const { name, types } of polySections) {
      const sets = cellSets.filter((set) => types.includes(set.type));
      attributes[`NumberOf${name}`] = countCells(sets);
      children.push({ name, attributes: {}, children: listElements(sets, limits) });
    }
  }
  return { name: 'Piece', attributes, children };
}
