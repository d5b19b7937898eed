import type { Image, Limits, NumericArray, RunOptions } from '@fieldloom/core';
import { checkFinite, checkInteger, isUsablePixelSize } from '@fieldloom/core/internal';
import { loseMap, transformLocations, without } from './header.js';
import { badInput, checkInput, createRaster, floatType, isDouble, partsOf, type Raster } from './samples.js';

/** Options of {@link sampleLine}. Positions are columns (x) and rows (y) from 0, and may be fractional. */
export interface SampleLineOptions extends RunOptions {
  /** Default: 0. */
  readonly x1?: number;
  /** Default: 0. */
  readonly y1?: number;
  /** Default: the last column. */
  readonly x2?: number;
  /** Default: the last row. */
  readonly y2?: number;
  /** Samples, both ends included. Default: the fewest that are at most a pixel apart. */
  readonly points?: number;
}

type Line = Required<Omit<SampleLineOptions, keyof RunOptions>>;

/** Multiplying first makes the positions that should be whole come out whole. */
function position(start: number, end: number, i: number, last: number): number {
  return i === last ? end : start + ((end - start) * i) / last;
}

/** A neighbour of no weight is not read: it may be NaN, or past the edge. */
function alongRow(data: NumericArray, at: number, step: number, weight: number): number {
  return weight === 0 ? data[at] : data[at] * (1 - weight) + data[at + step] * weight;
}

function interpolate(source: Raster, { x1, y1, x2, y2, points }: Line, limits: Limits | undefined): Raster {
  const { width, height, bands, data } = source;
  const parts = partsOf(source.type);
  const type = floatType(parts === 2, isDouble(source.type));
  const result = createRaster({ width: points, height: 1, bands, type }, limits);
  for (let i = 0; i < points; i++) {
    const x = position(x1, x2, i, points - 1);
    const y = position(y1, y2, i, points - 1);
    const column = Math.floor(x);
    const row = Math.floor(y);
    for (let band = 0; band < bands; band++) {
      for (let part = 0; part < parts; part++) {
        const at = ((band * height + row) * width + column) * parts + part;
        let value = alongRow(data, at, parts, x - column);
        if (y > row)
          value = value * (row + 1 - y) + alongRow(data, at + width * parts, parts, x - column) * (y - row);
        result.data[(band * points + i) * parts + part] = value;
      }
    }
  }
  return result;
}

function lineOf({ width, height }: Image, options: SampleLineOptions): Line {
  const { x1 = 0, y1 = 0, x2 = width - 1, y2 = height - 1 } = options;
  for (const [name, value] of Object.entries({ x1, y1, x2, y2 })) {
    const last = (name.startsWith('x') ? width : height) - 1;
    if (checkFinite(name, value) < 0 || value > last)
      throw badInput(`${name} is ${value}, but must lie within the image, from 0 to ${last}.`);
  }
  const length = Math.hypot(x2 - x1, y2 - y1);
  const points = checkInteger('points', options.points ?? Math.ceil(length) + 1, length > 0 ? 2 : 1);
  return { x1, y1, x2, y2, points };
}

/**
 * Evenly spaced, bilinear samples along a line, as one row with the image's bands. Both ends are exact.
 * The result's pixel size is the distance between samples.
 */
export function sampleLine(image: Image, options: SampleLineOptions = {}): Image {
  checkInput(image);
  const line = lineOf(image, options);
  const [across, down] = image.pixelSize?.every(isUsablePixelSize) ? image.pixelSize : [1, 1];
  const step = Math.hypot((line.x2 - line.x1) * across, (line.y2 - line.y1) * down) / (line.points - 1) || 1;
  return {
    ...without(loseMap(image, 'interpolated values cannot choose entries', options), 'origin'),
    ...interpolate(image, line, options.limits),
    ...transformLocations(image, (coordinates) => interpolate(coordinates, line, options.limits)),
    pixelSize: [step, step],
  };
}
