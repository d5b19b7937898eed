import {
  FieldloomError,
  type Field,
  type Image,
  type NumericArray,
  type UnstructuredGrid,
} from '@fieldloom/core';
import {
  checkImage,
  checkInteger,
  componentOf,
  copyStrided,
  counted,
  describeImage,
  sampleLayouts,
} from '@fieldloom/core/internal';

/** Points as a list of rows, as one flat list, or as the rows of an image. */
export type PointRows = readonly (readonly number[])[] | readonly number[] | NumericArray | Image;

/** Options of functions that take {@link PointRows}. */
export interface PointRowOptions {
  /** Numbers per point in a flat list. Default: 3. */
  readonly columns?: number;
}

function imageRows(image: Image): { values: NumericArray; columns: number } {
  checkImage(image);
  if (image.bands === 1 && sampleLayouts[image.type].parts === 1)
    return { values: image.data, columns: image.width };
  throw new FieldloomError(
    'bad-input',
    `points come as rows of real numbers in one band, but this is ${describeImage(image)}.`,
  );
}

function listRows(
  points: Exclude<PointRows, Image>,
  columns: number,
): { values: NumericArray; columns: number } {
  if (ArrayBuffer.isView(points)) return { values: points, columns };
  if (typeof points[0] !== 'object') return { values: Float64Array.from(points as number[]), columns };
  const rows = points as number[][];
  const { length } = rows[0];
  const values = new Float64Array(rows.length * length);
  rows.forEach((row, i) => {
    if (row.length !== length || !length)
      throw new FieldloomError(
        'bad-input',
        `points are lists of one length, but point 0 has ${length} numbers and point ${i} has ${row.length}.`,
      );
    values.set(row, i * length);
  });
  return { values, columns: length };
}

/** At least two points, row after row. */
export function readRows(
  points: PointRows,
  options: PointRowOptions,
): { values: NumericArray; columns: number } {
  const rows =
    'bands' in points
      ? imageRows(points)
      : listRows(points, checkInteger('columns', options.columns ?? 3, 1));
  const count = rows.values.length / rows.columns || 0;
  if (!Number.isInteger(count))
    throw new FieldloomError(
      'bad-input',
      `${rows.values.length} numbers do not divide into points of ${rows.columns}.`,
    );
  if (count < 2)
    throw new FieldloomError(
      'bad-input',
      `a line needs at least 2 points, one to a row, but there ${count === 1 ? 'is' : 'are'} ${counted(count, 'point')}.`,
    );
  return rows;
}

/**
 * The line through points, as a field. The first three columns are x, y and z, or 0 where there are fewer.
 * Any more become node arrays, named `column 3` and so on.
 *
 * @example
 * const pipe = tubes(polyline([[0, 0, 0], [1, 0, 0], [1, 1, 0]]), { scale: 0.1 });
 */
export function polyline(points: PointRows, options: PointRowOptions = {}): Field<UnstructuredGrid> {
  const { values, columns } = readRows(points, options);
  const count = values.length / columns;
  const places = values instanceof Float32Array ? new Float32Array(3 * count) : new Float64Array(3 * count);
  for (let axis = 0; axis < Math.min(columns, 3); axis++)
    copyStrided(values, axis, columns, places, axis, 3, count);
  const connectivity = new Uint32Array(count).map((_, node) => node);
  return {
    grid: {
      kind: 'unstructured',
      points: places,
      cellSets: [{ type: 'polyline', connectivity, offsets: Uint32Array.of(0, count) }],
    },
    nodeArrays: Array.from({ length: columns - 3 }, (_, i) => ({
      name: `column ${3 + i}`,
      components: 1,
      values: componentOf(values, columns, 3 + i),
    })),
    cellArrays: [],
  };
}
