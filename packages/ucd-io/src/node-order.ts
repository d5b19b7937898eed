import type { CellSet, FloatArray, Warning } from '@fieldloom/core';
import { cellShapes, coneVolume, counted, matchEdgeNodes, orientSolids } from '@fieldloom/core/internal';

/** How much flatter the bases must get for the other end of a pyramid's list to count as its apex. */
const CLEARLY_FLATTER = 4;

/** Whether the file listed the apex last, where UCD has it first. The true base is the flat one. */
function haveApexLast(pyramids: readonly CellSet[], points: FloatArray): boolean {
  let asRead = 0;
  let otherwise = 0;
  for (const { type, connectivity: nodes } of pyramids) {
    for (let at = 0; at < nodes.length; at += cellShapes[type].nodes) {
      asRead += Math.abs(coneVolume(points, nodes[at + 3], nodes[at], nodes[at + 1], nodes[at + 2]));
      otherwise += Math.abs(coneVolume(points, nodes[at + 4], nodes[at], nodes[at + 1], nodes[at + 2]));
    }
  }
  return CLEARLY_FLATTER * otherwise < asRead;
}

function moveApexes({ type, connectivity }: CellSet): void {
  for (let at = 0; at < connectivity.length; at += cellShapes[type].nodes) {
    const first = connectivity[at + 4];
    connectivity.copyWithin(at + 1, at, at + 4);
    connectivity[at] = first;
  }
}

/** Reorders, in place, the nodes of cells whose writer kept to its own order. Mirrored solids are too common to warn of. */
export function mendNodeOrder(cellSets: readonly CellSet[], points: FloatArray): Warning[] {
  const messages: string[] = [];
  const pyramids = cellSets.filter(({ type }) => type.endsWith('pyramid'));
  if (haveApexLast(pyramids, points)) {
    pyramids.forEach(moveApexes);
    messages.push('going by their positions, the pyramids list their apex last instead of first.');
  }
  const moved = cellSets.reduce((sum, set) => sum + matchEdgeNodes(set, points), 0);
  if (moved > 0)
    messages.push(
      `the mid-edge nodes of ${counted(moved, 'cell')} are not in UCD's order, and were matched to edges by position.`,
    );
  for (const set of cellSets) orientSolids(set, points);
  return messages.map((message) => ({ code: 'assumed', message }));
}
