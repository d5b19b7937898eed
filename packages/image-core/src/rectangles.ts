import type { Limits, NumericArray } from '@fieldloom/core';
import { bandOf, createRaster, partsOf, type Raster } from './samples.js';

/** A rectangle of pixels, by its top left corner. */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Copies `rows` runs of `length` values. Each array steps from run to run by its own stride. */
export function copyRows(
  source: NumericArray,
  sourceStride: number,
  target: NumericArray,
  targetStride: number,
  rows: number,
  length: number,
): void {
  if (sourceStride === length && targetStride === length) target.set(source.subarray(0, rows * length));
  else {
    for (let row = 0; row < rows; row++)
      target.set(source.subarray(row * sourceStride, row * sourceStride + length), row * targetStride);
  }
}

/** Copies a rectangle of every band into `target`, with its corner at (x, y) and its first band at `firstBand`. */
export function copyRectangle(
  source: Raster,
  from: Rectangle,
  target: Raster,
  [x, y]: readonly [number, number],
  firstBand = 0,
): void {
  const parts = partsOf(source.type);
  for (let band = 0; band < source.bands; band++) {
    copyRows(
      bandOf(source, band).subarray((from.y * source.width + from.x) * parts),
      source.width * parts,
      bandOf(target, firstBand + band).subarray((y * target.width + x) * parts),
      target.width * parts,
      from.height,
      from.width * parts,
    );
  }
}

/** A copy of a rectangle that lies within the source. */
export function cutRectangle(source: Raster, rectangle: Rectangle, limits: Limits | undefined): Raster {
  const result = createRaster({ ...source, ...rectangle }, limits);
  copyRectangle(source, rectangle, result, [0, 0]);
  return result;
}
