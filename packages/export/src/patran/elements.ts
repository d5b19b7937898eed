import type { CellSet, CellType } from '@fieldloom/core';
import { cellShapes, counted, matchEdgeNodes, orientSolids, type IdIndex } from '@fieldloom/core/internal';
import type { Model, Reading } from './model.js';

/** With more runs of one type than this, the cells are grouped by type. */
const MAX_RUNS = 1024;

/** Each element's nodes as places in the node list. A mid-edge node that is left out, as 0, gives -1. */
function findNodes({ elements }: Model, nodes: IdIndex, { cards }: Reading): Int32Array {
  const { ids, starts, nodeIds, shapes, offsets } = elements;
  const places = new Int32Array(nodeIds.length);
  for (let element = 0; element < ids.length; element++) {
    const cornersEnd = starts[element] + cellShapes[shapes[element].linear].nodes;
    for (let at = starts[element]; at < starts[element + 1]; at++) {
      places[at] = nodes.find(nodeIds[at]);
      if (places[at] >= 0 || (nodeIds[at] === 0 && at >= cornersEnd)) continue;
      const reason = `element ${ids[element]} uses node ${nodeIds[at]}, which the file does not define.`;
      throw cards.error(reason, cards.offsetOfItem(offsets[element], at - starts[element]));
    }
  }
  return places;
}

/** The fullest type of cell that each element has the nodes for. */
function cellTypes({ elements }: Model, places: Int32Array, { warn }: Reading): CellType[] {
  const { starts, shapes } = elements;
  let reduced = 0;
  const types = shapes.map(({ linear, quadratic, quadraticCounts }, element) => {
    const start = starts[element];
    const count = starts[element + 1] - start;
    const secondOrder =
      quadratic &&
      quadraticCounts.includes(count) &&
      !places.subarray(start, start + cellShapes[quadratic].nodes).includes(-1);
    const type = secondOrder ? quadratic : linear;
    if (cellShapes[type].nodes < count) reduced++;
    return type;
  });
  if (reduced > 0)
    warn(
      'lossy',
      `Cells use only corners and full sets of mid-edge nodes, so other nodes of ${counted(reduced, 'element')} remain as loose points.`,
    );
  return types;
}

/** The elements in the order of their cells. */
function cellOrder(types: readonly CellType[]): Uint32Array {
  const order = new Uint32Array(types.length).map((_, element) => element);
  const runs = types.reduce((sum, type, i) => sum + Number(i === 0 || type !== types[i - 1]), 0);
  if (runs <= MAX_RUNS) return order;
  let at = 0;
  for (const wanted of new Set(types))
    for (let element = 0; element < types.length; element++)
      if (types[element] === wanted) order[at++] = element;
  return order;
}

/** The elements as cells in VTK's node order, and for each cell its element. */
export function buildCells(
  model: Model,
  nodes: IdIndex,
  points: Float64Array,
  reading: Reading,
): { cellSets: CellSet[]; order: Uint32Array } {
  const { starts, shapes } = model.elements;
  const places = findNodes(model, nodes, reading);
  const types = cellTypes(model, places, reading);
  const order = cellOrder(types);
  const cellSets: CellSet[] = [];
  for (let first = 0, end = 0; first < order.length; first = end) {
    const type = types[order[first]];
    while (end < order.length && types[order[end]] === type) end++;
    const size = cellShapes[type].nodes;
    const nodeOrder = shapes[order[first]].order;
    const connectivity = new Uint32Array((end - first) * size);
    for (let cell = first, at = 0; cell < end; cell++)
      for (let i = 0; i < size; i++) connectivity[at++] = places[starts[order[cell]] + (nodeOrder?.[i] ?? i)];
    cellSets.push({ type, connectivity });
  }
  const mended = cellSets.reduce((sum, set) => sum + matchEdgeNodes(set, points), 0);
  if (mended > 0)
    reading.warn(
      'assumed',
      `The mid-edge nodes of ${counted(mended, 'element')} are not in Patran's order, and were matched to edges by position.`,
    );
  const turned = cellSets.reduce((sum, set) => sum + orientSolids(set, points), 0);
  if (turned > 0)
    reading.warn(
      'assumed',
      `The nodes of ${counted(turned, 'element')} were reordered to give a positive volume.`,
    );
  return { cellSets, order };
}
