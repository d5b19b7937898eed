import { FieldloomError, isImage, type Field, type Image } from '@fieldloom/core';
import { checkField, checkImage, counted, describeImage, sampleLayouts } from '@fieldloom/core/internal';

/** Places in Å: a flat array of x, y, z after x, y, z, the rows of an image of three columns, or the nodes of a field. */
export type Points = ArrayLike<number> | Image | Field;

function coordinatesOf(points: ArrayLike<number> | Image): ArrayLike<number> {
  if ('length' in points) {
    if (points.length % 3 === 0 && typeof points[0] !== 'object') return points;
    const reason = `a flat array of points holds the numbers x, y and z for each, but has ${counted(points.length, 'item')}.`;
    throw new FieldloomError('bad-input', reason);
  }
  checkImage(points);
  if (points.bands === 1 && points.width === 3 && sampleLayouts[points.type].parts === 1) return points.data;
  throw new FieldloomError(
    'bad-input',
    `points must be rows of x, y, z, but the table is ${describeImage(points)}.`,
  );
}

/** A field as it is, or else one with a vertex cell for each point. */
export function pointsAsField(points: Points): Field {
  if (typeof points !== 'object' || points === null)
    throw new FieldloomError('bad-input', 'points must be an array, a Field or an Image.');
  if (!('length' in points) && !isImage(points)) {
    checkField(points);
    return points;
  }
  const coordinates = Float64Array.from(coordinatesOf(points));
  const connectivity = new Uint32Array(coordinates.length / 3).map((_, node) => node);
  return {
    grid: { kind: 'unstructured', points: coordinates, cellSets: [{ type: 'vertex', connectivity }] },
    nodeArrays: [],
    cellArrays: [],
  };
}
