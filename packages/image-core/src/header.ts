// What travels with the samples: maps, locations, the colour model and the like.
import type { Image, ImageMap, RunOptions } from '@fieldloom/core';
import { arrayTypes, mapTableCount, sampleLayouts } from '@fieldloom/core/internal';
import { badInput, type Raster } from './samples.js';

/** The image without the named parts. */
export function without(image: Image, ...parts: readonly Exclude<keyof Image, keyof Raster>[]): Image {
  const dropped: readonly string[] = parts;
  return Object.fromEntries(Object.entries(image).filter(([key]) => !dropped.includes(key))) as Image;
}

/** For a result whose bands mean something new. A colour model stays only if it labels the map's columns. */
export function withNewBands(image: Image): Image {
  return (image.map?.columns ?? 0) >= 3
    ? without(image, 'subrowSize')
    : without(image, 'subrowSize', 'colorModel');
}

/** The image without its map, and without a colour model that labelled the map. */
export function withoutMap(image: Image): Image {
  return image.map && image.bands < 3 ? without(image, 'map', 'colorModel') : without(image, 'map');
}

/** The error for a map that an operation cannot carry. */
export function mapError(cause: string): Error {
  return badInput(
    `${cause}. Apply the map with apply-map first, or drop it with apply-map --remove (the remove option).`,
  );
}

/** Drops a map that cannot index the result, with a warning; fails if the samples mean nothing without it. */
export function loseMap(image: Image, because: string, { onWarning }: RunOptions): Image {
  if (!image.map) return image;
  if (image.map.required) throw mapError(`the samples are only indices into a map, but ${because}`);
  onWarning?.({ code: 'lossy', message: `The map is left out: ${because}.` });
  return withoutMap(image);
}

/** Drops explicit locations, with a warning. */
export function loseLocations(image: Image, because: string, { onWarning }: RunOptions): Image {
  if (image.locations) onWarning?.({ code: 'lossy', message: `The locations are left out: ${because}.` });
  return without(image, 'locations');
}

/** The table that a band uses, as a map of its own. */
export function tableOf(map: ImageMap, band: number): ImageMap {
  const { type, entries, columns, required, subrowSize } = map;
  const length = entries * columns * sampleLayouts[type].parts;
  const start = (band % mapTableCount(map.scheme, band + 1)) * length;
  const data = map.data.slice(start, start + length);
  return {
    scheme: 'per-band',
    type,
    entries,
    columns,
    data,
    ...(required && { required }),
    ...(subrowSize !== undefined && { subrowSize }),
  };
}

/** Tables of one shape and type as one map, with a table per band. */
export function joinTables(tables: readonly ImageMap[]): ImageMap {
  const [first] = tables;
  const data = new arrayTypes[sampleLayouts[first.type].valueType](tables.length * first.data.length);
  tables.forEach((table, band) => data.set(table.data, band * first.data.length));
  return { ...first, data, ...(tables.some(({ required }) => required) && { required: true }) };
}

/** Whether two maps have tables of one size and type. */
export function haveSameShape(first: ImageMap, second: ImageMap): boolean {
  return first.type === second.type && first.entries === second.entries && first.columns === second.columns;
}

/** Whether two maps hold the same tables. */
export function haveSameTables(first: ImageMap, second: ImageMap): boolean {
  return (
    haveSameShape(first, second) &&
    first.data.length === second.data.length &&
    first.data.every((value, i) => Object.is(value, second.data[i]))
  );
}

/** Explicit locations as bands, one for each coordinate, sent through an operation on samples. */
export function transformLocations(
  { width, height, locations }: Image,
  operation: (coordinates: Raster) => Raster,
): Pick<Image, 'locations'> {
  if (!locations) return {};
  const { dimensions } = locations;
  const { data } = operation({ width, height, bands: dimensions, type: 'float32', data: locations.data });
  return { locations: { dimensions, data: data as Float32Array } };
}
