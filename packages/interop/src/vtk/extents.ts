import { FieldloomError, type Limits, type NumericArray } from '@fieldloom/core';
import { checkSize, product } from '@fieldloom/core/internal';
import { numbersOf } from './attributes.js';
import { allocateFor } from './join-values.js';
import type { Assembly } from './read-arrays.js';
import { elementError, type XmlElement } from './xml.js';

/** A block of indices along x, y and z. */
export interface Box {
  readonly start: readonly number[];
  readonly dims: readonly number[];
}

/** The nodes of a piece. It is empty if a size is below 1. */
export function extentOf(piece: XmlElement): Box {
  const extent = numbersOf(piece, 'Extent', 6);
  if (!extent.every((index) => (index | 0) === index))
    throw elementError(piece, `Extent must be 32-bit integers, but is "${extent.join(' ')}".`);
  const start = [0, 1, 2].map((axis) => extent[2 * axis]);
  return { start, dims: start.map((first, axis) => extent[2 * axis + 1] - first + 1) };
}

/** The smallest box that holds the others. */
export function enclosingBox(boxes: readonly Box[]): Box {
  return boxes.reduce((a, b) => {
    const start = a.start.map((first, axis) => Math.min(first, b.start[axis]));
    const end = (axis: number): number =>
      Math.max(a.start[axis] + a.dims[axis], b.start[axis] + b.dims[axis]);
    return { start, dims: start.map((first, axis) => end(axis) - first) };
  });
}

/** The cells between a box's nodes. */
export function cellBox({ start, dims }: Box): Box {
  return { start, dims: dims.map((size) => Math.max(size - 1, 1)) };
}

/** Visits a box's rows in turn, with the index in `whole` at which each starts. */
function forEachRow({ start, dims }: Box, whole: Box, visit: (row: number, at: number) => void): void {
  const [x, y, z] = start.map((first, axis) => first - whole.start[axis]);
  for (let k = 0; k < dims[2]; k++)
    for (let j = 0; j < dims[1]; j++)
      visit(k * dims[1] + j, ((z + k) * whole.dims[1] + y + j) * whole.dims[0] + x);
}

function checkTiling(boxes: readonly Box[], whole: Box): void {
  const inside = boxes.every(({ start, dims }) =>
    start.every((first, axis) => first + dims[axis] <= whole.start[axis] + whole.dims[axis]),
  );
  if (inside && boxes.reduce((sum, { dims }) => sum + product(dims), 0) >= product(whole.dims)) {
    const covered = new Uint8Array(product(whole.dims));
    for (const box of boxes) forEachRow(box, whole, (_, at) => covered.fill(1, at, at + box.dims[0]));
    if (!covered.includes(0)) return;
  }
  throw new FieldloomError('bad-file', "the pieces' extents do not fit together as one block without gaps.");
}

/** Puts each piece's values in their place. Where pieces overlap, the later one stands. */
export function tiledAssembly(boxes: readonly Box[], whole: Box, limits: Limits | undefined): Assembly {
  const join = (parts: readonly NumericArray[], components: number): NumericArray => {
    if (parts.length === 1) return parts[0];
    checkSize(product(whole.dims), 'an array over all pieces', limits);
    checkTiling(boxes, whole);
    const joined = allocateFor(parts, product(whole.dims) * components, limits);
    boxes.forEach((box, i) => {
      const length = box.dims[0] * components;
      forEachRow(box, whole, (row, at) =>
        joined.set(parts[i].subarray(row * length, (row + 1) * length), at * components),
      );
    });
    return joined;
  };
  return { counts: boxes.map(({ dims }) => product(dims)), join };
}
