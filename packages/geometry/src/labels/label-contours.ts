import { bounds, nodeArray, type Field, type UnstructuredGrid } from '@fieldloom/core';
import {
  checkField,
  checkInteger,
  Crowd,
  joinSegments,
  optionError,
  toScalars,
  transformPoints,
} from '@fieldloom/core/internal';
import { Contour } from './contour.js';
import { labelField } from './label-field.js';
import { labelNodes, type LabelNodesOptions } from './label-nodes.js';
import { checkLines, lineCells } from './line-cells.js';
import { labelWriter, type LabelOptions } from './wording.js';

/** Options of {@link labelContours}. */
export interface LabelContoursOptions extends LabelOptions {
  /** Labels every so-manyth contour, from the first. Default: 1. */
  readonly contourFrequency?: number;
  /** Nodes from one label to the next along a contour. Default: 25. */
  readonly nodeFrequency?: number;
  /** Moves or drops labels that would overlap. Default: false. */
  readonly declutter?: boolean;
  /** For `declutter`: the height of the text, in world units. Default: 1/45 of the longest side of the bounds. */
  readonly textHeight?: number;
}

/** Options of {@link labelIsolines}. */
export interface LabelIsolinesOptions extends LabelContoursOptions, LabelNodesOptions {
  /** Labels as `labelNodes` does, with no regard to lines. Default: false. */
  readonly lineIndependent?: boolean;
}

interface Spot {
  readonly contour: Contour;
  readonly position: number;
  readonly text: string;
  /** Whether it is the first label of its contour. */
  readonly isFirst: boolean;
}

/** The width of a digit, and the distance that labels keep from centre line to centre line, in heights of text. */
const CHARACTER_WIDTH = 0.64;
const CLEARANCE = 1.5;

/** Every contour's first label is placed before any other, at the nearest node with room. Others stay or go. */
function declutter(spots: readonly Spot[], height: number, isKnown: (node: number) => boolean): Spot[] {
  const crowd = new Crowd(CLEARANCE * height);
  const claim = ({ contour, text }: Spot, position: number): boolean => {
    const reach = (height * Math.max(CHARACTER_WIDTH * text.length - 1, 0)) / 2;
    const row = crowd.row(contour.pointAt(position), contour.directionAt(position), reach);
    if (!isKnown(contour.nodeAt(position)) || !crowd.hasRoom(row)) return false;
    crowd.add(row);
    return true;
  };
  const placed = new Map<Spot, number>();
  for (const spot of spots.toSorted((a, b) => Number(b.isFirst) - Number(a.isFirst))) {
    const candidates = spot.isFirst ? spot.contour.positions(1) : [spot.position];
    const position = candidates.find((candidate) => claim(spot, candidate));
    if (position !== undefined) placed.set(spot, position);
  }
  return spots
    .filter((spot) => placed.has(spot))
    .map((spot) => ({ ...spot, position: placed.get(spot) ?? 0 }));
}

/**
 * Labels contour lines with their levels, at least once each. Loose segments are joined first, as by `joinLines`.
 * Labels are counted from a place that depends only on a line's shape, so they move little as the level does.
 *
 * The result has a vertex cell for each label, the input's transform, and the node arrays: the value; `angle`, in
 * degrees anticlockwise above −90 and up to 90; `direction`, a unit vector along the line; and `text`, which
 * `labelTexts` reads. Angles and directions are in the world, so the transform does not apply to them again.
 *
 * @example
 * const labels = labelContours(isolines(field, { count: 8 }), { labelFormat: '%.0f m' });
 */
export function labelContours(field: Field, options: LabelContoursOptions = {}): Field<UnstructuredGrid> {
  checkField(field);
  const contourFrequency = checkInteger('contourFrequency', options.contourFrequency ?? 1, 1);
  const nodeFrequency = checkInteger('nodeFrequency', options.nodeFrequency ?? 25, 1);
  const { textHeight, onWarning } = options;
  if (textHeight !== undefined && !(textHeight > 0 && textHeight < Infinity))
    throw optionError('textHeight', textHeight, 'a number above 0');
  const write = labelWriter(options, true);
  checkLines(field, () =>
    onWarning?.({ code: 'ignored', message: 'Only the lines are labelled, not the other cells.' }),
  );
  const scalars = toScalars(nodeArray(field, options.array), options.component);
  const { points, segments } = lineCells(field, options.limits);
  const world = transformPoints(points, field.transform);
  const isKnown = (node: number): boolean => Number.isFinite(scalars.values[node]);

  const spots = joinSegments(points, segments, scalars.values)
    .filter((_, i) => i % contourFrequency === 0)
    .flatMap(({ nodes }) => {
      const contour = new Contour(nodes, world);
      const positions = contour
        .positions(nodeFrequency)
        .filter((position) => isKnown(contour.nodeAt(position)));
      return positions.map((position, i) => ({ contour, position, isFirst: i === 0 }));
    });
  const valuesAt = (list: readonly Omit<Spot, 'text'>[]): number[] =>
    list.map(({ contour, position }) => scalars.values[contour.nodeAt(position)]);
  let kept: readonly Omit<Spot, 'text'>[] = spots;
  if (options.declutter) {
    const texts = labelWriter({ ...options, onWarning: undefined }, true)(valuesAt(spots));
    const height = textHeight ?? (Math.max(...bounds(field).map(([min, max]) => max - min)) / 45 || 1);
    kept = declutter(
      spots.map((spot, i) => ({ ...spot, text: texts[i] })),
      height,
      isKnown,
    );
  }
  const anchors = kept.map(({ contour, position }) => ({
    node: contour.nodeAt(position),
    direction: contour.directionAt(position),
  }));
  return labelField({ field, points, scalars }, anchors, write(valuesAt(kept)), options);
}

/** Labels lines as `labelContours` does or, with `lineIndependent`, as `labelNodes` does. */
export function labelIsolines(field: Field, options: LabelIsolinesOptions = {}): Field<UnstructuredGrid> {
  return (options.lineIndependent ? labelNodes : labelContours)(field, options);
}
