import { cellCount, type Field, type NumericArray, type WriteOptions } from '@fieldloom/core';
import {
  checkField,
  checkSize,
  IdIndex,
  quote,
  toUnstructured,
  transformPoints,
} from '@fieldloom/core/internal';
import { integerCards, integerFields, PacketWriter, realCards, realField, textCard } from './card-writer.js';
import { memberKinds } from './shapes.js';
import { fitsColumns, planArrays, type ArrayPlan, type LoadArrays } from './write-arrays.js';
import { rightHanded, visitElements } from './write-cells.js';

/** Options of {@link writePatran}. */
export interface WritePatranOptions extends WriteOptions {
  /** The title card, cut to 80 characters. Default: "PATRAN neutral file from Fieldloom". */
  readonly title?: string;
  /** The summary card, cut to 80 characters. Default: no date or time, and the version 2.5. */
  readonly summary?: string;
}

/** The nodes or the elements of the file. */
interface Written {
  readonly ids: ArrayLike<number>;
  /** For each, the node or the cell of the field that it comes from. */
  readonly sourceOf: (index: number) => number;
  /** For each, its kind in a named component. */
  readonly kindOf: (index: number) => number;
}

/** A geometric node with six degrees of freedom, none of them fixed for good. */
const NODE_CARD = '1G       6       0       0  000000';
const NO_ANGLES = /* @__PURE__ */ realField(0).repeat(3);

/** The field's own ids if there is one for each, and the format allows them; else numbers from 1. */
function idsFor(
  own: NumericArray | undefined,
  count: number,
  noun: string,
  warn: (message: string) => void,
): NumericArray {
  if (own?.length === count && own.every((id) => fitsColumns(id, 1)) && new IdIndex(own).repeats.length === 0)
    return own;
  if (own) warn(`The ${noun} are numbered afresh, as each needs an id of its own from 1 to 99999999.`);
  return new Int32Array(count).map((_, i) => i + 1);
}

function writeLoads(file: PacketWriter, { kind, set, parts }: LoadArrays, { ids, sourceOf }: Written): void {
  const axes = parts.length === 1 ? [0] : [0, 1, 2];
  for (let i = 0; i < ids.length; i++) {
    const values = parts.flatMap((array) =>
      axes.map((c) =>
        array && c < array.components ? array.values[sourceOf(i) * array.components + c] : NaN,
      ),
    );
    const cards = realCards(values.filter((value) => !Number.isNaN(value)));
    if (cards.length === 0) continue;
    const flags = values.map((value) => Number(!Number.isNaN(value))).join('');
    // N1 = 1 marks a temperature as a real value rather than a placeholder.
    if (parts.length === 1) file.add(kind.type, ids[i], set, cards, [1, 0, 0, 0, 0]);
    else file.add(kind.type, ids[i], set, [integerFields([0]) + flags, ...cards]);
  }
}

function writeArrays(file: PacketWriter, plan: ArrayPlan, written: Record<'node' | 'cell', Written>): void {
  for (const load of [...plan.loads].sort((a, b) => a.kind.type - b.kind.type || a.set - b.set))
    writeLoads(file, load, written[load.kind.on]);
  [...plan.components].forEach(([name, marks], number) => {
    const members: number[] = [];
    for (const on of ['node', 'cell'] as const) {
      const { ids, sourceOf, kindOf } = written[on];
      for (let i = 0; i < ids.length; i++) if (marks[on]?.[sourceOf(i)]) members.push(kindOf(i), ids[i]);
    }
    file.add(21, number + 1, members.length, [textCard(name).padEnd(12), ...integerCards(members)]);
  });
}

/**
 * Writes any field as the nodes and elements of a PATRAN 2.5 neutral file. Arrays that are named as
 * {@link readPatran} names them become property ids and loads, and arrays of 0 and 1 named components.
 *
 * @example
 * writeFileSync('bracket.pat', writePatran(mesh, { title: 'Bracket' }));
 */
export function writePatran(field: Field, options: WritePatranOptions = {}): Uint8Array {
  const { title = 'PATRAN neutral file from Fieldloom', summary = '2.5'.padStart(28), limits } = options;
  const warn = (message: string): void => options.onWarning?.({ code: 'lossy', message });
  checkField(field);
  const grid = toUnstructured(field.grid, limits);
  const points = transformPoints(grid.points, field.transform);
  // A node takes 151 bytes, and an element at least 165.
  checkSize(151 * (points.length / 3) + 165 * cellCount(grid), 'the file', limits);
  const cellSets = rightHanded(grid.cellSets, points);
  const plan = planArrays(field);
  if (plan.leftOut.length > 0)
    warn(
      'A Patran file holds only property ids, loads and named components, ' +
        `so these arrays are left out: ${plan.leftOut.map(quote).join(', ')}.`,
    );
  if (cellSets.some(({ type, connectivity }) => type.endsWith('vertex') && connectivity.length > 0))
    warn('A Patran file has no point elements, so only the nodes of those cells are written.');

  const cells: number[] = [];
  const kinds: number[] = [];
  visitElements(cellSets, points, ({ kind, quadraticCounts }, nodes, cell) => {
    cells.push(cell);
    kinds.push(nodes.length === quadraticCounts[0] ? kind + 100 : kind);
  });
  const { cellIds } = field;
  const nodeIds = idsFor(field.nodeIds, points.length / 3, 'nodes', warn);
  const elementIds = idsFor(
    cellIds && Float64Array.from(cells, (cell) => cellIds[cell]),
    cells.length,
    'elements',
    warn,
  );

  const file = new PacketWriter();
  file.add(25, 0, 0, [textCard(title)]);
  file.add(26, 0, 0, [textCard(summary)], [nodeIds.length, cells.length, 0, 0, 0]);
  nodeIds.forEach((id, i) => {
    const position = realField(points[3 * i]) + realField(points[3 * i + 1]) + realField(points[3 * i + 2]);
    file.add(1, id, 0, [position, NODE_CARD]);
  });
  let element = 0;
  visitElements(cellSets, points, ({ code }, nodes, cell) => {
    const labels = integerFields([
      nodes.length,
      plan.configurations?.[cell] ?? 0,
      plan.properties?.[cell] ?? 0,
      0,
    ]);
    file.add(2, elementIds[element++], code, [
      labels + NO_ANGLES,
      ...integerCards(nodes.map((node) => nodeIds[node])),
    ]);
  });
  writeArrays(file, plan, {
    node: { ids: nodeIds, sourceOf: (i) => i, kindOf: () => memberKinds.node },
    cell: { ids: elementIds, sourceOf: (i) => cells[i], kindOf: (i) => kinds[i] },
  });
  return file.finish();
}
