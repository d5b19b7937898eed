import type { Field, ReadOptions, ReadResult, Series, UnstructuredGrid } from '@fieldloom/core';
import { createSeries, toTextBytes } from '@fieldloom/core/internal';
import { BINARY_MARK } from './binary-header.js';
import { readBinary } from './binary.js';
import { readCounts } from './counts.js';
import { meshField } from './mesh.js';
import { openSteps } from './multi-step.js';
import { firstLines, refuseLookalikes } from './recognize.js';
import { RecordScanner } from './record-scanner.js';
import { readData } from './text-data.js';
import { checkEnding } from './text-ending.js';
import { readGeometry } from './text-geometry.js';

/** Options of {@link readUcd}. */
export interface ReadUcdOptions extends ReadOptions {
  /** Which time step, from 0. Default: 0. */
  readonly step?: number;
}

function readClassic(scanner: RecordScanner, counts: readonly number[]): ReadResult<Field<UnstructuredGrid>> {
  const [nodes, cells, nodeValues, cellValues, modelValues] = counts;
  const geometry = readGeometry(scanner, nodes, cells);
  const data = meshField(geometry.mesh, readData(scanner, geometry, nodeValues, cellValues));
  if (modelValues > 0 && scanner.nextRecord()) scanner.warn('ignored', 'did not read the model data.');
  else checkEnding(scanner);
  if (nodes === 0) scanner.warnings.push({ code: 'empty', message: 'the mesh has no nodes.' });
  return { data, warnings: [...geometry.warnings, ...scanner.warnings] };
}

/**
 * Opens an AVS UCD file with all its time steps: classic text, binary or multi-step. Steps are decoded
 * when they are read, and share their grid while the geometry stays the same.
 */
export function readUcdSeries(
  bytes: Uint8Array,
  { limits }: ReadOptions = {},
): Series<Field<UnstructuredGrid>> {
  if (bytes[0] === BINARY_MARK) return createSeries([{}], () => readBinary(bytes, limits));
  const text = toTextBytes(bytes);
  refuseLookalikes(firstLines(text));
  const scanner = new RecordScanner(text, 0, limits);
  const counts = readCounts(scanner, [1, 5], 'the five counts of a UCD file or its number of steps');
  if (counts.length === 1) return openSteps(scanner, counts[0]);
  return createSeries([{}], () => readClassic(new RecordScanner(text, scanner.position, limits), counts));
}

/**
 * Reads one time step of an AVS UCD file. Cells come in VTK's node order, solids with positive volume.
 * The material numbers are the last cell array, `material`.
 *
 * @example
 * const { data: mesh, warnings } = readUcd(readFileSync('bracket.inp'));
 */
export function readUcd(
  bytes: Uint8Array,
  options: ReadUcdOptions = {},
): ReadResult<Field<UnstructuredGrid>> {
  return readUcdSeries(bytes, options).read(options.step ?? 0);
}
