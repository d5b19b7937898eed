import { MISSING_GRAY } from '@fieldloom/core/internal';
import { NO_COLOR } from '../color/colormaps.js';
import type { Samples } from './samples.js';
import { colorWithin, lit, type Surface } from './shading.js';

function colorAlong({ paint }: Surface, cell: number, from: number, to: number, share: number): number {
  const color = colorWithin(paint, cell, from, to, to, share, 0, -1);
  return color === NO_COLOR ? MISSING_GRAY : color;
}

function plot(
  { width, top, bottom, depths, colors }: Samples,
  x: number,
  y: number,
  depth: number,
  color: number,
): void {
  const at = (y - top) * width + x;
  if (!(x >= 0 && x < width && y >= top && y < bottom && depth >= depths[at])) return;
  depths[at] = depth;
  colors[at] = color;
}

/** Draws a mesh's segments, `width` samples wide and a little forward, so that a surface they lie on shows them. */
export function drawSegments(samples: Samples, surface: Surface, width: number): void {
  const { points, mesh } = surface;
  for (let i = 0; i < mesh.segmentCells.length; i++) {
    const from = mesh.segments[2 * i];
    const to = mesh.segments[2 * i + 1];
    // Step along the axis that the segment follows most, and fill a span across it.
    const main =
      Math.abs(points[3 * to + 1] - points[3 * from + 1]) > Math.abs(points[3 * to] - points[3 * from])
        ? 1
        : 0;
    const start = points[3 * from + main];
    const run = points[3 * to + main] - start;
    const side = points[3 * from + 1 - main];
    const rise = points[3 * to + 1 - main] - side;
    const approach = points[3 * to + 2] - points[3 * from + 2];
    if (!Number.isFinite(run + rise + approach)) continue;
    const reach = (width / 2) * Math.sqrt(1 + ((rise / run) ** 2 || 0));
    const first = start + run * (mesh.segmentSpans?.[2 * i] ?? 0);
    const last = start + run * (mesh.segmentSpans?.[2 * i + 1] ?? 1);
    const end = Math.max(first, last) + width / 4;
    for (let step = Math.ceil(Math.min(first, last) - width / 4); step < end; step++) {
      const share = Math.max(0, Math.min((step - start) / run || 0, 1));
      const color = colorAlong(surface, mesh.segmentCells[i], from, to, share);
      const depth = points[3 * from + 2] + share * approach + 1.5 * width;
      const middle = side + share * rise;
      for (let cross = Math.ceil(middle - reach); cross < middle + reach; cross++)
        plot(samples, main ? cross : step, main ? step : cross, depth, color);
    }
  }
}

/** Draws a mesh's dots as small balls. */
export function drawDots(samples: Samples, surface: Surface, radius: number): void {
  const { points, mesh } = surface;
  for (let i = 0; i < mesh.dots.length; i++) {
    const node = mesh.dots[i];
    const x = points[3 * node];
    const y = points[3 * node + 1];
    const z = points[3 * node + 2];
    if (!Number.isFinite(x + y + z)) continue;
    const color = colorAlong(surface, mesh.dotCells[i], node, node, 0);
    const endRow = Math.min(y + radius, samples.bottom);
    for (let row = Math.max(Math.ceil(y - radius), samples.top); row < endRow; row++) {
      for (let column = Math.ceil(x - radius); column < x + radius; column++) {
        const height = Math.sqrt(radius ** 2 - (column - x) ** 2 - (row - y) ** 2);
        if (z + height >= samples.depths[(row - samples.top) * samples.width + column])
          plot(samples, column, row, z + height, lit(color, column - x, row - y, height));
      }
    }
  }
}
