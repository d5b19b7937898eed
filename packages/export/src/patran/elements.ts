import type { CellSet, CellType } from '@fieldloom/core';
import { cellShapes, counted, orientSolids, solidShapes, type IdIndex } from '@fieldloom/core/internal';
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

/**
 * Converters often leave the top ring of a prism's mid-edge nodes before the upright ones. Exchanges the two
 * where the nodes then lie far nearer to their edges, and returns in how many cells.
 */
function mendRings({ type, connectivity }: CellSet, points: Float64Array): number {
  const solid = solidShapes[type];
  if (!solid || (type !== 'quadratic-wedge' && type !== 'quadratic-hexahedron')) return 0;
  const { corners, edges } = solid;
  // For each node of the two rings, where it is found if they were exchanged.
  const exchanged = corners === 8 ? [16, 17, 18, 19, 12, 13, 14, 15] : [13, 14, 12, 11, 9, 10];
  const { nodes } = cellShapes[type];
  const first = nodes - exchanged.length;
  const miss = (cell: number, node: number, place: number): number => {
    const [from, to] = edges[node - corners];
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      const ends = points[3 * connectivity[cell + from] + axis] + points[3 * connectivity[cell + to] + axis];
      sum += (points[3 * connectivity[cell + place] + axis] - ends / 2) ** 2;
    }
    return sum;
  };
  let mended = 0;
  for (let cell = 0; cell < connectivity.length; cell += nodes) {
    let gain = 0;
    for (let i = 0; i < exchanged.length; i++)
      gain += miss(cell, first + i, first + i) - 4 * miss(cell, first + i, exchanged[i]);
    if (!(gain > 0)) continue;
    connectivity.set(
      exchanged.map((place) => connectivity[cell + place]),
      cell + first,
    );
    mended++;
  }
  return mended;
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
  const mended = cellSets.reduce((sum, set) => sum + mendRings(set, points), 0);
  if (mended > 0)
    reading.warn(
      'assumed',
      `Going by their positions, the mid-edge nodes of ${counted(mended, 'element')} have the top edges before the upright ones.`,
    );
  const turned = cellSets.reduce((sum, set) => sum + orientSolids(set, points), 0);
  if (turned > 0)
    reading.warn(
      'assumed',
      `The nodes of ${counted(turned, 'element')} were reordered to give a positive volume.`,
    );
  return { cellSets, order };
}
