import {
  bounds,
  FieldloomError,
  isImage,
  type Field,
  type FloatArray,
  type Image,
  type RunOptions,
} from '@fieldloom/core';
import {
  checkField,
  checkImage,
  counted,
  describeImage,
  formatNumber,
  gridPoints,
  sampleLayouts,
  transformPoints,
} from '@fieldloom/core/internal';
import { invertTransform } from './invert-transform.js';
import type { Sampler } from './sampler.js';

/**
 * Starting points in world coordinates: a list of [x, y] or [x, y, z], a flat array of x, y, z after x, y, z,
 * the nodes of a field, or the rows of an image of two or three columns.
 */
export type Seeds = readonly ArrayLike<number>[] | ArrayLike<number> | Field | Image;

/** Seeds that lie in a field. */
export interface PlacedSeeds {
  /** x, y and z of each, in grid coordinates. */
  readonly points: Float64Array;
  /** The number of each among the seeds that were given, from 0. */
  readonly numbers: Int32Array;
}

interface Rows {
  readonly values: ArrayLike<number>;
  readonly columns: number;
}

function badSeeds(reason: string): FieldloomError {
  return new FieldloomError('bad-input', reason);
}

function imageRows(image: Image): Rows {
  checkImage(image);
  const { width, bands, type, data } = image;
  if (bands === 1 && sampleLayouts[type].parts === 1 && (width === 2 || width === 3))
    return { values: data, columns: width };
  throw badSeeds(`seeds must be rows of x, y or of x, y, z, but the table is ${describeImage(image)}.`);
}

function listRows(list: readonly ArrayLike<number>[]): Rows {
  const columns = list[0].length;
  const odd = list.findIndex((row) => row?.length !== columns || columns < 2 || columns > 3);
  if (odd >= 0) throw badSeeds(`seeds must all be [x, y] or all be [x, y, z], but seed ${odd} is not.`);
  return { values: list.flatMap((row) => Array.from(row)), columns };
}

function toRows(seeds: Seeds, { limits }: RunOptions): Rows {
  if (typeof seeds !== 'object' || seeds === null)
    throw badSeeds('seeds must be an array, a Field or an Image.');
  if (!('length' in seeds)) {
    if (isImage(seeds)) return imageRows(seeds);
    checkField(seeds);
    return { values: transformPoints(gridPoints(seeds.grid, limits), seeds.transform), columns: 3 };
  }
  if (typeof seeds[0] === 'object') return listRows(seeds as ArrayLike<number>[]);
  if (seeds.length % 3 === 0) return { values: seeds as ArrayLike<number>, columns: 3 };
  throw badSeeds(
    `a flat array of seeds holds x, y and z for each, but has ${counted(seeds.length, 'number')}.`,
  );
}

/** Two columns lie in the field's plane if that is parallel to two axes, and else at z = 0. */
function worldPoints({ values, columns }: Rows, field: Field, { onWarning }: RunOptions): FloatArray {
  if (columns === 3) return Float64Array.from(values);
  const ranges = bounds(field);
  const size = Math.hypot(...ranges.map(([min, max]) => max - min));
  const flat = ranges.length < 3 ? 2 : ranges.findIndex(([min, max]) => max - min <= 1e-9 * size);
  if (flat < 0) onWarning?.({ code: 'assumed', message: 'The seeds have only x and y, so z is taken as 0.' });
  const [first, second] = flat === 0 ? [1, 2] : flat === 1 ? [0, 2] : [0, 1];
  const points = new Float64Array((3 * values.length) / 2).fill(ranges[flat]?.[0] ?? 0);
  for (let i = 0; 2 * i < values.length; i++) {
    points[3 * i + first] = values[2 * i];
    points[3 * i + second] = values[2 * i + 1];
  }
  return points;
}

function toGrid(points: FloatArray, { transform }: Field): FloatArray {
  const inverse = transform && invertTransform(transform);
  if (transform && !inverse)
    throw badSeeds("the field's transform flattens it, so seeds cannot be placed in it.");
  return transformPoints(points, inverse);
}

function describeBounds(field: Field): string {
  const ranges = bounds(field).map(
    ([min, max], i) => `${'xyz'[i]} ${formatNumber(min)} to ${formatNumber(max)}`,
  );
  return [...ranges, 'z 0'].slice(0, 3).join(', ');
}

/** The seeds that lie in a field. Those outside it draw a warning, or an error if all are. */
export function placeSeeds(seeds: Seeds, field: Field, sampler: Sampler, options: RunOptions): PlacedSeeds {
  const world = worldPoints(toRows(seeds, options), field, options);
  const count = world.length / 3;
  if (count === 0) throw badSeeds('there are no seeds: at least one point is needed.');
  const local = toGrid(world, field);
  const velocity = new Float64Array(3);
  const isInside = Array.from({ length: count }, (_, i) => {
    const [x, y, z] = local.subarray(3 * i, 3 * i + 3);
    return Number.isFinite(x + y + z) && sampler.sample(x, y, z, velocity);
  });
  const numbers = Int32Array.from(isInside.keys()).filter((i) => isInside[i]);
  const first = isInside.indexOf(false);
  if (first >= 0) {
    const place = Array.from(world.subarray(3 * first, 3 * first + 3), (value) => formatNumber(value)).join(
      ', ',
    );
    const detail = `Seed ${first} is at (${place}); the field's cells lie within ${describeBounds(field)}.`;
    if (numbers.length === 0)
      throw badSeeds(
        `${count === 1 ? 'the seed lies' : `all ${count} seeds lie`} outside the field. ${detail}`,
      );
    const outside = count - numbers.length;
    const fate = outside === 1 ? 'lies outside the field and is' : 'lie outside the field and are';
    options.onWarning?.({
      code: 'ignored',
      message: `${outside} of ${count} seeds ${fate} left out. ${detail}`,
    });
  }
  const points = new Float64Array(3 * numbers.length).map(
    (_, i) => local[3 * numbers[Math.floor(i / 3)] + (i % 3)],
  );
  return { points, numbers };
}
