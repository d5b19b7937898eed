import { nodeArray, type Field, type UnstructuredGrid } from '@fieldloom/core';
import {
  checkField,
  checkInteger,
  gridPoints,
  joinSegments,
  toScalars,
  transformPoints,
} from '@fieldloom/core/internal';
import { Contour } from './contour.js';
import { labelField } from './label-field.js';
import { hasLines, lineCells } from './line-cells.js';
import { labelWriter, type LabelOptions } from './wording.js';

/** Options of {@link labelNodes}. */
export interface LabelNodesOptions extends LabelOptions {
  /** How many labels to make. Default: 25. */
  readonly count?: number;
}

/** The direction of the line at each of some nodes that lies on one. */
function lineDirections(
  field: Field,
  nodes: readonly number[],
  { limits }: LabelOptions,
): Map<number, number[]> {
  const directions = new Map<number, number[]>();
  if (!hasLines(field)) return directions;
  const { points, segments } = lineCells(field, limits);
  const world = transformPoints(points, field.transform);
  const wanted = new Set(nodes);
  // Each node keeps its own number, so none is lost to a twin.
  for (const chain of joinSegments(
    points,
    segments,
    new Uint32Array(points.length / 3).map((_, i) => i),
  )) {
    const contour = new Contour(chain.nodes, world);
    contour.nodes.forEach((node, i) => wanted.has(node) && directions.set(node, contour.directionAt(i)));
  }
  return directions;
}

/**
 * Labels `count` nodes of any field with their values: every floor(nodes / count)-th, from the first. A node with
 * a missing value gets none. The result is as that of `labelContours`; `direction` is absent if no label is on a line.
 *
 * @example
 * labelTexts(labelNodes(uniformField([1, 2, 3, 4], { dims: [4] }), { count: 2 })); // ['1.00', '3.00']
 */
export function labelNodes(field: Field, options: LabelNodesOptions = {}): Field<UnstructuredGrid> {
  checkField(field);
  const count = checkInteger('count', options.count ?? 25, 1);
  const write = labelWriter(options, false);
  const scalars = toScalars(nodeArray(field, options.array), options.component);
  const points = gridPoints(field.grid, options.limits);
  const { values } = scalars;
  const stride = Math.max(1, Math.floor(values.length / count));
  const nodes = Array.from({ length: Math.min(count, values.length) }, (_, i) => i * stride).filter((node) =>
    [values[node], ...points.subarray(3 * node, 3 * node + 3)].every(Number.isFinite),
  );
  const directions = lineDirections(field, nodes, options);
  const anchors = nodes.map((node) => ({ node, direction: directions.get(node) }));
  return labelField({ field, points, scalars }, anchors, write(nodes.map((node) => values[node])), options);
}
