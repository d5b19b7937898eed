import type { Limits } from '@fieldloom/core';
import { sampleLayouts } from '@fieldloom/core/internal';
import { useKernel } from './generated/kernel.js';
import { copyRows } from './rectangles.js';
import { createRaster, type Raster, type Shape } from './samples.js';

/** A tile and its transpose together fit in the second-level cache. */
const TILE_BYTES = 2 ** 18;

/** The samples pixel after pixel rather than band after band, under a new shape. */
export function transposeBands(source: Raster, shape: Omit<Shape, 'type'>, limits?: Limits): Raster {
  const result = createRaster({ ...shape, type: source.type }, limits);
  const [rows, columns] = [source.bands, source.width * source.height];
  if (rows === 1 || columns === 1) {
    result.data.set(source.data);
    return result;
  }
  const { valueType, parts } = sampleLayouts[source.type];
  const sampleBytes = parts * source.data.BYTES_PER_ELEMENT;
  const area = TILE_BYTES / sampleBytes;
  // An odd side keeps the rows of a tile from competing for the same cache lines.
  const side = Math.floor(Math.sqrt(area)) | 1;
  const tileRows = Math.min(rows, Math.max(side, Math.floor(area / columns)));
  const tileColumns = Math.min(columns, Math.max(side, Math.floor(area / tileRows)));
  const tile = [valueType, tileRows * tileColumns * parts] as const;
  useKernel({ input: tile, output: tile }, (kernel, { input, output }) => {
    for (let column = 0; column < columns; column += tileColumns) {
      const width = Math.min(tileColumns, columns - column);
      for (let row = 0; row < rows; row += tileRows) {
        const height = Math.min(tileRows, rows - row);
        const from = source.data.subarray((row * columns + column) * parts);
        const to = result.data.subarray((column * rows + row) * parts);
        copyRows(from, columns * parts, input, width * parts, height, width * parts);
        kernel.transpose(input.byteOffset, output.byteOffset, height, width, sampleBytes);
        copyRows(output, height * parts, to, rows * parts, width, height * parts);
      }
    }
  });
  return result;
}
