import type { Warning } from '@fieldloom/core';
import { checkSize, counted, IdIndex, isSeparator, quote } from '@fieldloom/core/internal';
import { cellKinds, kindOfKeyword, type CellKind } from './cell-kinds.js';
import { buildMesh, type CellList, type Mesh } from './mesh.js';
import { narrowed } from './narrowed.js';
import { RecordScanner } from './record-scanner.js';

/** The nodes and cells of a text file, with what is needed to match data to them. */
export interface TextGeometry {
  readonly mesh: Mesh;
  readonly nodes: IdIndex;
  readonly cells: IdIndex;
  readonly warnings: readonly Warning[];
}

/** Reads the id that starts record `i` into `ids`. Stars stand for the next id in turn. */
function readId(scanner: RecordScanner, ids: Float64Array, i: number, noun: string): void {
  if (!scanner.nextRecord()) throw scanner.cutShort(`it ends after ${i} of ${counted(ids.length, noun)}`);
  const id = scanner.readInteger();
  ids[i] = !Number.isNaN(id) ? id : i === 0 ? 1 : ids[i - 1] + 1;
}

function readNodes(scanner: RecordScanner, count: number): { ids: Float64Array; points: Float64Array } {
  scanner.checkRoom(count, 3, counted(count, 'node'));
  const ids = new Float64Array(count);
  const points = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) {
    readId(scanner, ids, i, 'node');
    scanner.readValues(points, 3 * i, 3);
    scanner.endRecord(4, 'a node (id, x, y, z)');
  }
  return { ids, points };
}

/** A node may be listed twice, as where the parts of a parallel run meet, but not at two places. */
function checkRepeats(scanner: RecordScanner, start: number, nodes: IdIndex, points: Float64Array): void {
  if (nodes.repeats.length === 0) return;
  const moved = nodes.repeats.find((node) =>
    [0, 1, 2].some((axis) => points[3 * node + axis] !== points[3 * nodes.find(nodes.ids[node]) + axis]),
  );
  const node = moved ?? nodes.repeats[0];
  const again = new RecordScanner(scanner.bytes, start, scanner.limits);
  readNodes(again, node + 1);
  if (moved !== undefined) throw again.fault(`node ${nodes.ids[node]} was given before, at another place.`);
  scanner.warn(
    'inconsistent',
    `node ${nodes.ids[node]} was given before. Cells use the first of each repeated node.`,
    again.recordStart,
  );
}

/** Reads a cell's keyword. `known` holds the kinds met so far by their packed bytes, which spares a string. */
function readKind(scanner: RecordScanner, known: Map<number, CellKind>): CellKind {
  scanner.expectItem();
  const { bytes, position: start } = scanner;
  let end = start;
  let key = 0;
  while (end < bytes.length && !isSeparator(bytes[end])) key = key * 256 + bytes[end++];
  const met = end - start <= 6 ? known.get(key) : undefined;
  if (met) {
    scanner.position = end;
    return met;
  }
  const word = scanner.readWord() ?? '';
  const kind = kindOfKeyword(word);
  if (!kind && scanner.atEnd) throw scanner.cutShort('it ends in the middle of a cell');
  if (!kind) {
    const keywords = cellKinds.map(({ keyword }) => keyword).join(', ');
    throw scanner.fault(
      `expected a cell (id, material, type, nodes), but ${quote(word)} is none of the types ${keywords}.`,
    );
  }
  known.set(key, kind);
  return kind;
}

/** Longer connectivity, with room for `wanted` more nodes or as many as the rest of the file can list. */
function extended(scanner: RecordScanner, connectivity: Uint32Array, wanted: number): Uint32Array {
  const length = connectivity.length + Math.min(wanted, scanner.bytes.length - scanner.position + 1);
  checkSize(4 * length, 'the list of cells', scanner.limits);
  const longer = new Uint32Array(length);
  longer.set(connectivity);
  return longer;
}

function readCells(scanner: RecordScanner, count: number, nodes: IdIndex): CellList & { ids: Float64Array } {
  scanner.checkRoom(count, 1, counted(count, 'cell'));
  const ids = new Float64Array(count);
  const materials = new Float64Array(count);
  const codes = new Uint8Array(count);
  const known = new Map<number, CellKind>();
  const names = cellKinds.map(
    ({ keyword, places }) => `a ${keyword} cell (id, material, type, ${counted(places.length, 'node')})`,
  );
  let connectivity: Uint32Array = new Uint32Array(0);
  let used = 0;
  const listed = new Int32Array(Math.max(...cellKinds.map(({ places }) => places.length)));
  for (let i = 0; i < count; i++) {
    readId(scanner, ids, i, 'cell');
    materials[i] = scanner.readInteger();
    const { code, places } = readKind(scanner, known);
    const size = places.length;
    codes[i] = code;
    if (used + size > connectivity.length) connectivity = extended(scanner, connectivity, size * (count - i));
    const plain = scanner.readPlainIntegers(listed, size);
    for (let k = 0; k < size; k++) {
      const id = k < plain ? listed[k] : scanner.readInteger();
      const node = nodes.find(id);
      if (node < 0) {
        if (k === size - 1) scanner.endRecord(3 + size, names[code]);
        throw scanner.fault(
          `cell ${ids[i]} uses ${Number.isNaN(id) ? 'a node printed as stars' : `node ${id}, which is not in the file`}.`,
        );
      }
      connectivity[used + places[k]] = node;
    }
    used += size;
    scanner.endRecord(3 + size, names[code]);
  }
  if (used < connectivity.length) connectivity = connectivity.slice(0, used);
  return { ids, codes, connectivity, materials: narrowed(materials) };
}

/** Reads the node and cell records at the scanner's position. Warnings about them go with the result. */
export function readGeometry(outer: RecordScanner, nodeCount: number, cellCount: number): TextGeometry {
  const scanner = new RecordScanner(outer.bytes, outer.position, outer.limits);
  const { ids, points } = readNodes(scanner, nodeCount);
  const nodes = new IdIndex(ids);
  checkRepeats(scanner, outer.position, nodes, points);
  const list = readCells(scanner, cellCount, nodes);
  outer.position = scanner.position;
  const mesh = buildMesh(points, { ...list, ids: narrowed(list.ids) }, narrowed(ids));
  return {
    mesh,
    nodes,
    cells: new IdIndex(list.ids),
    warnings: [...scanner.warnings, ...mesh.warnings],
  };
}
