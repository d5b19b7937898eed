import { gridAxes, gridDimension } from '@fieldloom/core/internal';
import { colorOf, NO_COLOR } from '../color/colormaps.js';
import type { Paint } from '../color/paints.js';
import { emptyRaster, setPixel, type Drawing, type Raster } from '../figure.js';
import type { Item } from '../items.js';
import { edgeShade } from '../mesh/shading.js';
import type { Box } from '../page/box.js';
import { INK, stroke, through, type Style } from '../page/svg.js';
import type { Plane } from '../shape.js';
import { pageX, pageY, type Axes } from './axes.js';
import { resampleRow, tapsFor, type Taps } from './resample.js';

/** The lines of a grid whose cells are rectangles along the axes: the positions across, and those up. */
export type Lattice = readonly Float64Array[];

/** A layer's lattice, if it has one in this plane. An image's lines run between its pixels. */
export function latticeOf({ field, isImage }: Item, plane: Plane): Lattice | undefined {
  const { grid, transform } = field;
  if (transform || 'points' in grid) return undefined;
  if (isImage && grid.kind === 'uniform') {
    const origin = grid.spacing.map((step) => -step / 2);
    return gridAxes({ ...grid, origin, dims: grid.dims.map((size) => size + 1) }).slice(0, 2);
  }
  const lattice = plane.map((axis) => gridAxes(grid)[axis]);
  return gridDimension(field.grid) === 2 && lattice.every(({ length }) => length > 1) ? lattice : undefined;
}

function paintPixels(paint: Paint, across: Taps, down: Taps, columns: number, frame: Box): Raster {
  const raster = emptyRaster(frame);
  const { width, height } = frame;
  const line = new Float64Array(width);
  for (let row = 0; row < height; row++) {
    if (paint.kind === 'rgba') {
      for (let start = 0; start < 4; start++) {
        resampleRow(
          { values: paint.rgba, start, columnStride: 4, rowStride: 4 * columns },
          across,
          down,
          row,
          line,
        );
        for (let x = 0; x < width; x++) raster.pixels[4 * (row * width + x) + start] = line[x];
      }
    } else if (paint.kind === 'scalars') {
      const table = { values: paint.scalars.values, start: 0, columnStride: 1, rowStride: columns };
      resampleRow(table, across, down, row, line);
      for (let x = 0; x < width; x++) {
        const color = colorOf(paint.colors, line[x]);
        if (color !== NO_COLOR) setPixel(raster, row * width + x, color);
      }
    } else if (down.starts[row] < down.starts[row + 1]) {
      for (let x = 0; x < width; x++)
        if (across.starts[x] < across.starts[x + 1]) setPixel(raster, row * width + x, paint.color);
    }
  }
  return raster;
}

/** Draws a layer on its lattice: bilinear between nodes, flat within cells and pixels. */
export function drawLattice(
  { isImage }: Item,
  lattice: Lattice,
  paint: Paint,
  view: Axes & { readonly frame: Box; readonly style: Style; readonly edges?: boolean },
): Drawing {
  const { frame } = view;
  const xs = lattice[0].map((value) => pageX(view.x, frame, value));
  const ys = lattice[1].map((value) => pageY(view.y, frame, value));
  const stepped =
    isImage === true ||
    (paint.kind === 'scalars' ? paint.scalars.onCells : paint.kind === 'rgba' && paint.onCells);
  const across = tapsFor(
    xs.map((x) => x - frame.x),
    frame.width,
    stepped,
  );
  const down = tapsFor(
    ys.map((y) => y - frame.y),
    frame.height,
    stepped,
  );
  const rasters = [paintPixels(paint, across, down, xs.length - (stepped ? 1 : 0), frame)];
  if (!view.edges) return { rasters, over: '' };

  const distinct = (positions: Float64Array): number[] =>
    [...new Set(positions.map((position) => Math.round(2 * position) / 2))].filter(Number.isFinite);
  const [columns, rows] = [distinct(xs), distinct(ys)];
  const [left, right, top, bottom] = [columns, rows].flatMap((all) => [Math.min(...all), Math.max(...all)]);
  const lines = [
    ...columns.map((x) => through([x, top], [x, bottom])),
    ...rows.map((y) => through([left, y], [right, y])),
  ];
  const width = view.style.line / 2;
  const covered = width * (columns.length / (right - left) + rows.length / (bottom - top));
  const opacity = edgeShade(Math.min(covered, 1)).toFixed(2);
  return { rasters, over: stroke(lines.join(''), INK, width, { opacity }) };
}
