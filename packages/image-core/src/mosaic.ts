import type { Image, ImageMap, RunOptions } from '@fieldloom/core';
import { checkInteger, checkSize, counted, mapTableCount, optionError } from '@fieldloom/core/internal';
import { joinTables, tableOf, withNewBands, without } from './header.js';
import { copyRectangle } from './rectangles.js';
import { badInput, checkInput, createRaster } from './samples.js';

/** Options of {@link mosaicToBands}. */
export interface MosaicToBandsOptions extends RunOptions {
  /** Columns of a tile, with its border. */
  readonly tileWidth: number;
  /** Rows of a tile, with its border. */
  readonly tileHeight: number;
  /** Pixels to remove from each side of each tile. Default: 0. */
  readonly tileBorder?: number;
  /** Pixels to remove from each side of the whole mosaic first. Default: 0. */
  readonly border?: number;
  /** The first tile's column, counted in tiles from 0. Default: 0. */
  readonly x?: number;
  /** The first tile's row, counted in tiles from 0. Default: 0. */
  readonly y?: number;
  /** Tiles to pass over after each one taken. Default: 0. */
  readonly skip?: number;
  /** Tiles to take. Default: all that remain. */
  readonly count?: number;
}

function checkOptions(options: MosaicToBandsOptions): void {
  const { tileWidth, tileHeight, tileBorder = 0, count = 1 } = options;
  for (const [name, value] of Object.entries({ tileWidth, tileHeight, count })) checkInteger(name, value, 1);
  for (const name of ['tileBorder', 'border', 'x', 'y', 'skip'] as const)
    checkInteger(name, options[name] ?? 0, 0);
  if (2 * tileBorder >= Math.min(tileWidth, tileHeight))
    throw optionError('the tile border', tileBorder, `less than half a tile of ${tileWidth} x ${tileHeight}`);
}

/** How many whole tiles lie across and down. */
function tileGrid(image: Image, options: MosaicToBandsOptions): [across: number, down: number] {
  const { tileWidth, tileHeight, border = 0 } = options;
  const [width, height] = [image.width, image.height].map((size) => Math.max(0, size - 2 * border));
  if (width < tileWidth || height < tileHeight) {
    throw badInput(
      `a tile needs ${tileWidth} x ${tileHeight} pixels, but the mosaic has ${width} x ${height} inside its border.`,
    );
  }
  const [columns, rows] = [width % tileWidth, height % tileHeight];
  if (columns + rows > 0) {
    const message = `The last ${counted(columns, 'column')} and ${counted(rows, 'row')} make no whole tile, and are left out.`;
    options.onWarning?.({ code: 'ignored', message });
  }
  return [(width - columns) / tileWidth, (height - rows) / tileHeight];
}

function mapOfTiles(map: ImageMap, bands: number, count: number, { limits }: RunOptions): ImageMap {
  if (bands === 1) return { ...tableOf(map, 0), scheme: 'shared' };
  if (mapTableCount(map.scheme, bands) === 1) return map;
  checkSize(count * map.data.byteLength, 'the map', limits);
  return joinTables(Array.from({ length: count * bands }, (_, band) => tableOf(map, band % bands)));
}

/** Turns the tiles of a mosaic into bands, left to right and then down. Each tile gives all its bands in turn. */
export function mosaicToBands(image: Image, options: MosaicToBandsOptions): Image {
  checkInput(image);
  checkOptions(options);
  if (image.locations)
    throw badInput('the mosaic has explicit locations, but a plain grid of pixels is needed.');
  const { tileWidth, tileHeight, tileBorder = 0, border = 0, x = 0, y = 0, skip = 0 } = options;
  const [across, down] = tileGrid(image, options);
  if (x >= across || y >= down)
    throw badInput(
      `the first tile is (${x}, ${y}), but tiles run from (0, 0) to (${across - 1}, ${down - 1}).`,
    );
  const first = y * across + x;
  const available = Math.ceil((across * down - first) / (skip + 1));
  const { count = available } = options;
  if (count > available) {
    throw badInput(
      `${count} tiles are needed, but a mosaic of ${across} x ${down} tiles gives ${available} from (${x}, ${y}) with skip ${skip}.`,
    );
  }
  const size = { width: tileWidth - 2 * tileBorder, height: tileHeight - 2 * tileBorder };
  const result = createRaster({ ...size, bands: count * image.bands, type: image.type }, options.limits);
  for (let taken = 0, tile = first; taken < count; taken++, tile += skip + 1) {
    const left = border + (tile % across) * tileWidth + tileBorder;
    const top = border + Math.floor(tile / across) * tileHeight + tileBorder;
    copyRectangle(image, { x: left, y: top, ...size }, result, [0, 0], taken * image.bands);
  }
  return {
    ...without(count > 1 ? withNewBands(image) : image, 'origin'),
    ...result,
    ...(image.map && { map: mapOfTiles(image.map, image.bands, count, options) }),
  };
}
