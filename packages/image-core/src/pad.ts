import type { Image, RunOptions } from '@fieldloom/core';
import { checkInteger, optionError } from '@fieldloom/core/internal';
import { convertValues } from './convert-values.js';
import { haveSameTables, loseLocations, without } from './header.js';
import { copyRectangle } from './rectangles.js';
import { badInput, checkAlike, checkInput, createRaster, partsOf, type Raster } from './samples.js';

/** Options of {@link insert}. */
export interface InsertOptions extends RunOptions {
  /** The column of the result at which the placed image starts. Default: 0, or an inserted piece's origin. */
  readonly x?: number;
  /** The row, likewise. */
  readonly y?: number;
  /** The value of new pixels, rounded and saturated to the sample type. Default: 0. */
  readonly real?: number;
  /** Its imaginary part, if the samples are complex. Default: 0. */
  readonly imaginary?: number;
}

/** Options of {@link pad}. */
export interface PadOptions extends InsertOptions {
  /** Columns of the result. Default: the image's, plus `x` on each side. */
  readonly width?: number;
  /** Rows of the result. Default: the image's, plus `y` on each side. */
  readonly height?: number;
}

function fill({ type, data }: Raster, { real = 0, imaginary = 0 }: InsertOptions): void {
  for (const [name, value] of Object.entries({ real, imaginary }))
    if (typeof value !== 'number') throw optionError(name, value, 'a number');
  const sample = Float64Array.of(real, imaginary).subarray(0, partsOf(type));
  if (sample.every((value) => value === 0)) return;
  if (convertValues(sample, data, type) > 0)
    throw badInput(`real is NaN, but ${type} samples need a number.`);
  if (sample.length === 1) data.fill(data[0]);
  else for (let done = 2; done < data.length; done *= 2) data.copyWithin(done, 0, done);
}

function place(source: Raster, target: Raster, x: number, y: number): void {
  copyRectangle(source, { x: 0, y: 0, width: source.width, height: source.height }, target, [x, y]);
}

/** Places an image at (x, y) on a larger one of constant value. */
export function pad(image: Image, options: PadOptions = {}): Image {
  checkInput(image);
  const x = checkInteger('x', options.x ?? 0, 0);
  const y = checkInteger('y', options.y ?? 0, 0);
  const width = checkInteger('width', options.width ?? image.width + 2 * x, 1);
  const height = checkInteger('height', options.height ?? image.height + 2 * y, 1);
  if (x + image.width > width || y + image.height > height) {
    throw badInput(
      `the result is to be ${width} x ${height} pixels, but an image of ${image.width} x ${image.height} at (${x}, ${y}) ` +
        `needs at least ${x + image.width} x ${y + image.height}.`,
    );
  }
  const result = createRaster({ ...image, width, height }, options.limits);
  const grows = result.data.length > image.data.length;
  if (grows) fill(result, options);
  place(image, result, x, y);
  const header = grows ? loseLocations(image, 'the new pixels have none', options) : image;
  // The origin follows the corner, as long as that stays within the parent.
  const [left, top] = image.origin ?? [-1, -1];
  return {
    ...without(header, 'origin'),
    ...result,
    ...(left >= x && top >= y && { origin: [left - x, top - y] as const }),
  };
}

/** Writes a piece over a base image, by default where it was cut from. The base is padded if the piece overhangs. */
export function insert(base: Image, piece: Image, options: InsertOptions = {}): Image {
  checkInput(base);
  checkInput(piece);
  checkAlike(['the base', base], ['the piece', piece], ['bands', 'type'], 'type and number of bands');
  const x = checkInteger('x', options.x ?? piece.origin?.[0] ?? 0, 0);
  const y = checkInteger('y', options.y ?? piece.origin?.[1] ?? 0, 0);
  if (!piece.origin && options.x === undefined && options.y === undefined)
    options.onWarning?.({ code: 'assumed', message: 'The piece records no origin, so it goes at (0, 0).' });
  if (piece.map && !(base.map && haveSameTables(base.map, piece.map))) {
    const message =
      "The piece's map is not the base's, and is left out. Use apply-map first to keep its colours.";
    options.onWarning?.({ code: 'lossy', message });
  }
  const [width, height] = [Math.max(base.width, x + piece.width), Math.max(base.height, y + piece.height)];
  const result = pad(base, { ...options, x: 0, y: 0, width, height });
  place(piece, result, x, y);
  return result;
}
