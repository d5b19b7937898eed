import type { Field, RunOptions, UnstructuredGrid } from '@fieldloom/core';
import {
  checkField,
  dropUnusedNodes,
  gatherArrays,
  joinSegments,
  matchArray,
  quote,
  toScalars,
} from '@fieldloom/core/internal';
import { checkLines, lineCells } from './line-cells.js';

/**
 * Joins line cells into the longest polylines that pass no junction. Loose ends that coincide become one node,
 * unless they differ in the first node array. A closed polyline ends with the node that it starts with.
 *
 * @example
 * const { offsets, connectivity } = joinLines(segments).grid.cellSets[0];
 */
export function joinLines(field: Field, options: RunOptions = {}): Field<UnstructuredGrid> {
  checkField(field);
  const { onWarning, limits } = options;
  checkLines(field, () =>
    onWarning?.({ code: 'ignored', message: 'Cells that are not lines are left out.' }),
  );
  const { points, segments, cells } = lineCells(field, limits);
  const first = matchArray(field.nodeArrays);
  const chains = joinSegments(points, segments, first && toScalars(first).values);
  const offsets = new Uint32Array(chains.length + 1);
  chains.forEach(({ nodes }, i) => (offsets[i + 1] = offsets[i] + nodes.length));
  const connectivity = new Uint32Array(offsets[chains.length]);
  chains.forEach(({ nodes }, i) => connectivity.set(nodes, offsets[i]));

  const kept = field.cellArrays.filter(({ name, components, values }) => {
    const agree = (a: number, b: number): boolean =>
      values
        .subarray(components * cells[a], components * (cells[a] + 1))
        .every((value, c) => Object.is(value, values[components * cells[b] + c]));
    if (chains.every((chain) => chain.segments.every((segment) => agree(segment, chain.segments[0]))))
      return true;
    onWarning?.({
      code: 'lossy',
      message: `Cell array ${quote(name)} varies along a line, so it is left out.`,
    });
    return false;
  });
  return dropUnusedNodes({
    grid: { kind: 'unstructured', points, cellSets: [{ type: 'polyline', connectivity, offsets }] },
    nodeArrays: field.nodeArrays,
    cellArrays: gatherArrays(
      kept,
      chains.map((chain) => cells[chain.segments[0]]),
    ),
    ...(field.transform && { transform: field.transform }),
    ...(field.nodeIds && { nodeIds: field.nodeIds }),
  });
}
