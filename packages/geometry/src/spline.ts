import type { Field, FloatArray, Image, NumericArray, RunOptions, UnstructuredGrid } from '@fieldloom/core';
import { checkChoice, checkInteger, checkSize, optionError } from '@fieldloom/core/internal';
import { catmullRom, curveSize } from './catmull-rom.js';
import { readRows, type PointRowOptions, type PointRows } from './point-rows.js';
import { splineLines } from './spline-lines.js';

/** Options of {@link spline}. */
export interface SplineOptions extends PointRowOptions, RunOptions {
  /** Segments from each point to the next. Default: 10. */
  readonly steps?: number;
  /** Whether the curve returns to its first point. Default: `closed`; the lines of a field stay as they are. */
  readonly lineType?: 'closed' | 'open';
  /** From 0 to 1: 0 is uniform, 0.5 centripetal (no loops or cusps within a span) and 1 chordal. Default: 0. */
  readonly alpha?: number;
}

/**
 * The Catmull-Rom curve through points with any number of coordinates, in the form in which they came. n points give
 * n · steps + 1 if it is closed, and (n - 1) · steps + 1 if it is open. A field gives a polyline for each of its lines.
 *
 * @example
 * spline([[0, 0], [1, 1], [2, 0]], { lineType: 'open', steps: 2 })[1]; // [0.5, 0.625]
 */
export function spline(points: readonly (readonly number[])[], options?: SplineOptions): number[][];
/** The same for one flat list of points, of `columns` coordinates each. */
export function spline(points: readonly number[] | NumericArray, options?: SplineOptions): FloatArray;
/** The same for points that are the rows of an image. */
export function spline(points: Image, options?: SplineOptions): Image;
/** A curve through the nodes of each line of a field. */
export function spline(lines: Field, options?: SplineOptions): Field<UnstructuredGrid>;
export function spline(
  input: PointRows | Field,
  options: SplineOptions = {},
): number[][] | FloatArray | Image | Field {
  const { lineType, alpha = 0 } = options;
  const steps = checkInteger('steps', options.steps ?? 10, 1);
  const closed = checkChoice('lineType', lineType ?? 'closed', ['closed', 'open']) === 'closed';
  if (!(alpha >= 0 && alpha <= 1)) throw optionError('alpha', alpha, 'from 0 to 1');
  if ('grid' in input) return splineLines(input, { steps, alpha, closed: lineType && closed }, options);

  const { values, columns } = readRows(input, options);
  const shape = { columns, steps, closed, alpha };
  const rows = curveSize(values.length / columns, shape);
  const precise = values instanceof Float64Array;
  checkSize(rows * columns * (precise ? 8 : 4), 'the spline', options.limits);
  const curve = new (precise ? Float64Array : Float32Array)(rows * columns);
  catmullRom(values, shape, curve);
  if ('bands' in input)
    return { width: columns, height: rows, bands: 1, type: precise ? 'float64' : 'float32', data: curve };
  if (typeof input[0] !== 'object') return curve;
  return Array.from({ length: rows }, (_, row) => [...curve.subarray(row * columns, (row + 1) * columns)]);
}
