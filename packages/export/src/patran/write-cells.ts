import type { CellSet, CellType, FloatArray } from '@fieldloom/core';
import { cellSetSize, cellStart, cutPolygon, orientSolids } from '@fieldloom/core/internal';
import { shapeOfType, type Shape } from './shapes.js';

/** Takes one element: its shape, its nodes in Patran's order, and the number of the cell that it comes from. */
export type ElementVisitor = (shape: Shape, nodes: readonly number[], cell: number) => void;

/** A cell of any number of nodes as bars, triangles or one quad. Points give nothing. */
function pieces(type: CellType, nodes: number[], points: FloatArray): [CellType, number[]][] {
  if (type === 'polyline') return nodes.slice(1).map((node, i) => ['line', [nodes[i], node]]);
  if (type === 'polygon' && nodes.length === 4) return [['quad', nodes]];
  if (type === 'polygon' && nodes.length >= 3) {
    const triangles: [CellType, number[]][] = [];
    cutPolygon(points, Uint32Array.from(nodes), (...corners) => triangles.push(['triangle', corners]));
    return triangles;
  }
  if (type !== 'triangle-strip') return [];
  return nodes.slice(2).map((node, i) => ['triangle', [nodes[i + (i % 2)], nodes[i + 1 - (i % 2)], node]]);
}

/** The same cells, with every solid of positive volume. */
export function rightHanded(cellSets: readonly CellSet[], points: FloatArray): CellSet[] {
  return cellSets.map((set) => {
    const copy = { ...set, connectivity: set.connectivity.slice() };
    orientSolids(copy, points);
    return copy;
  });
}

/** Visits the elements that stand for the cells, in order. */
export function visitElements(cellSets: readonly CellSet[], points: FloatArray, visit: ElementVisitor): void {
  let cell = 0;
  for (const set of cellSets) {
    const shape = shapeOfType(set.type);
    for (let i = 0, count = cellSetSize(set); i < count; i++, cell++) {
      const start = cellStart(set, i);
      const nodes = new Array<number>(cellStart(set, i + 1) - start);
      for (let k = 0; k < nodes.length; k++) nodes[shape?.order?.[k] ?? k] = set.connectivity[start + k];
      if (shape) visit(shape, nodes, cell);
      else
        for (const [type, part] of pieces(set.type, nodes, points))
          visit(shapeOfType(type) as Shape, part, cell);
    }
  }
}
