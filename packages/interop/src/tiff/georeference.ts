import type { Image, Warning, WriteOptions } from '@fieldloom/core';
import {
  formatNumber,
  isUsablePixelSize,
  startingAt,
  type MapTransform as Transform,
} from '@fieldloom/core/internal';
import { warnOfLoss } from '../options.js';
import type { Directory } from './directories.js';
import { geoKeyEntries, geoKeys, readGeoKeys, type Georeference } from './geokeys.js';
import type { Entry } from './tags.js';

const GEOGRAPHIC_MODEL = 2;
const PIXEL_IS_POINT = 2;

/** How far inside a pixel the file's coordinates lie. */
function inset(keys: Georeference['keys']): number {
  return keys?.[geoKeys.rasterType] === PIXEL_IS_POINT ? 0.5 : 0;
}

function readTransform(directory: Directory): Transform | undefined {
  const scale = directory.numbers('ModelPixelScale');
  if (scale.length >= 2 && scale[0] !== 0 && scale[1] !== 0) {
    const [column = 0, row = 0, , x = 0, y = 0] = directory.numbers('ModelTiepoint');
    // As in GDAL, north is up whatever the sign of the y scale.
    return startingAt([x, scale[0], 0, y, 0, -Math.abs(scale[1])], -column, -row);
  }
  const matrix = directory.numbers('ModelTransformation');
  return matrix.length === 16
    ? [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]]
    : undefined;
}

/** Other programs' resolutions are for printing, but ImageJ's, with a unit, are measured. */
function imageJPixelSize(directory: Directory): Pick<Image, 'pixelSize'> {
  if (!/^ImageJ=.*\nunit=/s.test(directory.text('ImageDescription'))) return {};
  const across = directory.number('XResolution') ?? NaN;
  const pixelSize = [1 / across, 1 / (directory.number('YResolution') ?? across)] as const;
  return pixelSize.every(isUsablePixelSize) ? { pixelSize } : {};
}

/** A page's pixel size and its place on the map, as far as it has them. */
export function readPlace(
  directory: Directory,
  { width, height }: Image,
  warnings: Warning[],
): Pick<Image, 'pixelSize' | 'georeference'> {
  const stored = readTransform(directory);
  const pixelSize = stored && ([Math.hypot(stored[1], stored[4]), Math.hypot(stored[2], stored[5])] as const);
  if (!stored?.every(Number.isFinite) || !pixelSize?.every(isUsablePixelSize)) {
    if (stored || directory.numbers('ModelTiepoint').length > 0)
      warnings.push({
        code: 'ignored',
        message: 'The GeoTIFF gives no usable pixel size, so its place on the map is not kept.',
      });
    return imageJPixelSize(directory);
  }
  const keys = readGeoKeys(directory);
  const model = keys?.[geoKeys.modelType];
  const geographic =
    model === undefined
      ? keys && geoKeys.geographicSystem in keys && !(geoKeys.projectedSystem in keys)
      : model === GEOGRAPHIC_MODEL;
  if (geographic) {
    const size = pixelSize.map((length) => formatNumber(length)).join(' x ');
    const message = `The pixel size is in degrees (${size}). Slopes need a size in the unit of the heights: give --pixel-size (the pixelSize option).`;
    warnings.push({ code: 'assumed', message });
  }
  const transform = startingAt(stored, -inset(keys), -inset(keys));
  return { pixelSize, georeference: { size: [width, height], transform, ...(keys && { keys }) } };
}

function transformEntries([x, xPerColumn, xPerRow, y, yPerColumn, yPerRow]: Transform): Entry[] {
  if (xPerRow === 0 && yPerColumn === 0 && xPerColumn > 0 && yPerRow < 0) {
    return [
      ['ModelPixelScale', Float64Array.of(xPerColumn, -yPerRow, 0)],
      ['ModelTiepoint', Float64Array.of(0, 0, 0, x, y, 0)],
    ];
  }
  const rows = [
    [xPerColumn, xPerRow, 0, x],
    [yPerColumn, yPerRow, 0, y],
    [0, 0, 0, 0],
    [0, 0, 0, 1],
  ];
  return [['ModelTransformation', Float64Array.from(rows.flat())]];
}

/** The tags for an image's place on the map or, failing that, for its pixel size. */
export function placeEntries(
  { width, height, origin, pixelSize, georeference }: Image,
  options: WriteOptions,
): Entry[] {
  if (georeference) {
    const { size, transform, keys } = georeference;
    const [left, top] = origin ?? [0, 0];
    const fits = origin
      ? left + width <= size[0] && top + height <= size[1]
      : width === size[0] && height === size[1];
    if (fits) {
      const entries = transformEntries(startingAt(transform, left + inset(keys), top + inset(keys)));
      return keys ? [...entries, ...geoKeyEntries(keys)] : entries;
    }
    warnOfLoss(
      options,
      `The place on the map is left out: it describes ${size.join(' x ')} pixels, which this image of ${width} x ${height} does not fit.`,
    );
  }
  if (!pixelSize?.every(isUsablePixelSize) || pixelSize.every((length) => length === 1)) return [];
  return transformEntries([0, Math.abs(pixelSize[0]), 0, 0, 0, -Math.abs(pixelSize[1])]);
}
