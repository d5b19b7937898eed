import type { Image, RunOptions } from '@fieldloom/core';
import { checkInteger, counted } from '@fieldloom/core/internal';
import { loseLocations, loseMap, mapError, tableOf, withNewBands, without } from './header.js';
import { cutRectangle } from './rectangles.js';
import { badInput, checkInput } from './samples.js';
import { transposeBands } from './transpose.js';

/** Options of {@link vectorsToBands}. */
export interface VectorsToBandsOptions extends RunOptions {
  /** Rows in each band of the result. Default: the image's `subrowSize`. */
  readonly subrow?: number;
}

/** Options of {@link vectorsToRows}. Giving either picks one vector; the other then defaults to 0. */
export interface VectorsToRowsOptions extends RunOptions {
  readonly row?: number;
  readonly column?: number;
}

function hasMapOfBands({ map, bands }: Image): boolean {
  return map !== undefined && map.scheme !== 'shared' && bands > 1;
}

/** What still holds once pixels and bands have changed places. Only one table for all samples can. */
function rearranged(image: Image, options: RunOptions): Image {
  const { map } = image;
  if (hasMapOfBands(image)) throw mapError(`the map is ${map?.scheme}, but a shared map or none is needed`);
  const header = withNewBands(without(loseLocations(image, 'the pixels are rearranged', options), 'origin'));
  return map ? { ...header, map: { ...tableOf(map, 0), scheme: 'shared' } } : header;
}

/** Turns B bands of R rows and C columns into one row of B pixels, each of R·C values, with subrow size R. */
export function bandsToVectors(image: Image, options: RunOptions = {}): Image {
  checkInput(image);
  const shape = { width: image.bands, height: 1, bands: image.width * image.height };
  return {
    ...rearranged(image, options),
    ...transposeBands(image, shape, options.limits),
    subrowSize: image.height,
  };
}

/** Turns each pixel's vector into a band of `subrow` rows. The inverse of {@link bandsToVectors}. */
export function vectorsToBands(image: Image, options: VectorsToBandsOptions = {}): Image {
  checkInput(image);
  const { bands } = image;
  if (options.subrow === undefined && !image.subrowSize)
    throw badInput(`the image records no subrow size; give subrow, a number of rows that divides ${bands}.`);
  const height = checkInteger('subrow', options.subrow ?? image.subrowSize ?? 0, 1);
  if (bands % height !== 0)
    throw badInput(`the subrow size is ${height}, but must divide each vector's ${counted(bands, 'value')}.`);
  const shape = { width: bands / height, height, bands: image.width * image.height };
  return { ...rearranged(image, options), ...transposeBands(image, shape, options.limits) };
}

/** Writes each pixel's vector as a row of one band, or only the vector at `row` and `column`. */
export function vectorsToRows(image: Image, options: VectorsToRowsOptions = {}): Image {
  checkInput(image);
  const { width, height, bands } = image;
  const x = checkInteger('column', options.column ?? 0, 0);
  const y = checkInteger('row', options.row ?? 0, 0);
  if (x >= width || y >= height) {
    throw badInput(
      `there is no vector at row ${y}, column ${x}: rows run from 0 to ${height - 1} and columns from 0 to ${width - 1}.`,
    );
  }
  const source = hasMapOfBands(image)
    ? loseMap(image, 'one band cannot keep a table per band', options)
    : image;
  const header = rearranged(source, options);
  if (options.row === undefined && options.column === undefined) {
    const shape = { width: bands, height: width * height, bands: 1 };
    return { ...header, ...transposeBands(image, shape, options.limits), subrowSize: width };
  }
  const vector = cutRectangle(image, { x, y, width: 1, height: 1 }, options.limits);
  return { ...header, ...vector, width: bands, bands: 1, origin: [x, y] };
}
