import type { Field, FloatArray, RectilinearGrid, StructuredGrid } from '@fieldloom/core';
import { checkSize, pointBounds, product } from '@fieldloom/core/internal';
import { numbersOf } from './attributes.js';
import { cellBox, enclosingBox, extentOf, tiledAssembly, type Box } from './extents.js';
import { readArrays } from './read-arrays.js';
import { arrayElements, readCoordinates, readPoints, type Reading } from './read-values.js';
import { childrenNamed, elementError, type XmlElement } from './xml.js';

const identity = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/** How many dimensions remain without the trailing ones of one node. One that lies off 0 stays, to keep its place. */
function rankOf(dims: readonly number[], position: readonly number[] = [0, 0, 0]): number {
  return Math.max(dims.findLastIndex((size, axis) => size > 1 || position[axis] !== 0) + 1, 1);
}

function uniformGeometry(dataSet: XmlElement, { start, dims }: Box): Pick<Field, 'grid' | 'transform'> {
  const offset = numbersOf(dataSet, 'Origin', 3, [0, 0, 0]);
  const spacing = numbersOf(dataSet, 'Spacing', 3, [1, 1, 1]);
  const direction = numbersOf(dataSet, 'Direction', 9, identity);
  const turned = direction.some((value, i) => value !== identity[i]);
  const origin = start.map((first, axis) => (turned ? 0 : offset[axis]) + first * spacing[axis]);
  if (!origin.every(Number.isFinite))
    throw elementError(dataSet, 'the first point lies beyond the range of float64.');
  const rank = rankOf(dims, origin);
  const rows = offset.flatMap((shift, row) => [...direction.slice(3 * row, 3 * row + 3), shift]);
  return {
    grid: {
      kind: 'uniform',
      dims: dims.slice(0, rank),
      origin: origin.slice(0, rank),
      spacing: spacing.slice(0, rank),
    },
    ...(turned && { transform: [...rows, 0, 0, 0, 1] }),
  };
}

function rectilinearGrid(
  pieces: readonly XmlElement[],
  boxes: readonly Box[],
  whole: Box,
  reading: Reading,
): RectilinearGrid {
  const parts = pieces.map((piece, i) => {
    const elements = arrayElements(childrenNamed(piece, 'Coordinates')[0]);
    if (elements.length < 3)
      throw elementError(piece, `Coordinates needs 3 arrays, but has ${elements.length}.`);
    return boxes[i].dims.map((size, axis) => readCoordinates(elements[axis], size, reading));
  });
  const axes = [0, 1, 2].map((axis) => {
    const along = ({ start, dims }: Box): Box => ({ start: [start[axis], 0, 0], dims: [dims[axis], 1, 1] });
    const positions = parts.map((part) => part[axis]);
    return tiledAssembly(boxes.map(along), along(whole), reading.limits).join(positions, 1) as FloatArray;
  });
  const rank = rankOf(
    whole.dims,
    axes.map((positions) => positions[0]),
  );
  return { kind: 'rectilinear', dims: whole.dims.slice(0, rank), axes: axes.slice(0, rank) };
}

function structuredGrid(points: FloatArray, { dims }: Box): StructuredGrid {
  const rank = rankOf(dims);
  const used = rank === 3 ? 3 : pointBounds(points).findLastIndex(([min, max]) => min !== 0 || max !== 0) + 1;
  const space = Math.max(rank, used);
  return { kind: 'structured', dims: dims.slice(0, rank), points, ...(space < 3 && { space }) };
}

/** Image data, or a rectilinear or structured grid, over the extent that its pieces fill. */
export function readStructured(type: 'vti' | 'vtr' | 'vts', dataSet: XmlElement, reading: Reading): Field {
  const pieces = childrenNamed(dataSet, 'Piece').filter((piece) =>
    extentOf(piece).dims.every((size) => size > 0),
  );
  if (pieces.length === 0)
    throw elementError(dataSet, 'the grid is empty: no piece has an extent with a point in it.');
  const boxes = pieces.map(extentOf);
  const whole = enclosingBox(boxes);
  checkSize(product(whole.dims), `a byte for each of ${whole.dims.join(' x ')} points`, reading.limits);
  const nodes = tiledAssembly(boxes, whole, reading.limits);
  const cells = tiledAssembly(boxes.map(cellBox), cellBox(whole), reading.limits);
  const arrays = readArrays(pieces, nodes, cells, reading);
  if (type === 'vti') return { ...uniformGeometry(dataSet, whole), ...arrays };
  if (type === 'vtr') return { grid: rectilinearGrid(pieces, boxes, whole, reading), ...arrays };
  const points = pieces.map((piece, i) => readPoints(piece, nodes.counts[i], reading));
  return { grid: structuredGrid(nodes.join(points, 3) as FloatArray, whole), ...arrays };
}
