import type { DataArray, Field, UnstructuredGrid } from '@fieldloom/core';
import { counted, IdIndex } from '@fieldloom/core/internal';
import { componentArrays, loadArrays, namedApart } from './arrays.js';
import { buildCells } from './elements.js';
import type { Model, Reading } from './model.js';
import { isElementKind, memberKinds } from './shapes.js';

function checkRepeatedNodes({ nodes }: Model, index: IdIndex, { cards, warn }: Reading): void {
  const { ids, coordinates, offsets } = nodes;
  for (const repeat of index.repeats) {
    const first = index.find(ids[repeat]);
    if ([0, 1, 2].some((axis) => coordinates[3 * first + axis] !== coordinates[3 * repeat + axis]))
      throw cards.error(`node ${ids[repeat]} is defined again, at another position.`, offsets[repeat]);
  }
  if (index.repeats.length > 0)
    warn(
      'inconsistent',
      `The file repeats ${counted(index.repeats.length, 'node')}; elements use the first of each.`,
    );
}

/** A plane mesh may leave out every z. Among full cards, a short one may have lost any of its numbers. */
function checkShortCards({ nodes: { ids, shortCards } }: Model, { cards, warn }: Reading): void {
  if (shortCards.length === 0 || shortCards.length === ids.length) return;
  const { line } = cards.error('', shortCards[0]).place;
  warn(
    'assumed',
    `Coordinates are missing for ${counted(shortCards.length, 'node')}, first at line ${line}. The last ones are taken as 0.`,
  );
}

/** The nodes and elements, with everything that lies on them. */
export function buildMesh(model: Model, reading: Reading): Field<UnstructuredGrid> {
  const { nodes, elements } = model;
  const points = Float64Array.from(nodes.coordinates);
  const nodeIds = Int32Array.from(nodes.ids);
  const nodeIndex = new IdIndex(nodeIds);
  checkRepeatedNodes(model, nodeIndex, reading);
  checkShortCards(model, reading);

  const { cellSets, order } = buildCells(model, nodeIndex, points, reading);
  const perCell = (list: readonly number[]): Int32Array =>
    new Int32Array(order).map((element) => list[element]);
  const cellIds = perCell(elements.ids);
  const cellIndex = new IdIndex(cellIds);
  if (cellIndex.repeats.length > 0)
    reading.warn(
      'inconsistent',
      `Element id ${cellIds[cellIndex.repeats[0]]} is used more than once; components and loads go to the first.`,
    );
  if (model.localFrames)
    reading.warn(
      'assumed',
      'Some displacements or forces are along the axes of local frames, and are left so.',
    );
  if (model.unflaggedValues)
    reading.warn(
      'assumed',
      'Some displacements or forces have more values than flags, so the flags pick from them.',
    );

  const labels: DataArray[] = [];
  if (order.length > 0)
    labels.push({ name: 'property', components: 1, values: perCell(elements.properties) });
  if (elements.configurations.some(Boolean))
    labels.push({ name: 'configuration', components: 1, values: perCell(elements.configurations) });
  const findNode = (kind: number, id: number): number =>
    kind === memberKinds.node ? nodeIndex.find(id) : -1;
  const findCell = (kind: number, id: number): number => (isElementKind(kind) ? cellIndex.find(id) : -1);
  return {
    grid: { kind: 'unstructured', points, cellSets },
    nodeArrays: namedApart([
      ...loadArrays(model, { on: 'node', count: nodeIds.length, index: nodeIndex }, reading),
      ...componentArrays(model, nodeIds.length, findNode, reading),
    ]),
    cellArrays: namedApart([
      ...labels,
      ...loadArrays(model, { on: 'cell', count: cellIds.length, index: cellIndex }, reading),
      ...componentArrays(model, cellIds.length, findCell, reading),
    ]),
    nodeIds,
    cellIds,
  };
}
