import { toHex } from '../color/colormaps.js';
import type { Figure } from '../figure.js';
import type { Item } from '../items.js';
import type { Settings } from '../options.js';
import type { Box } from '../page/box.js';
import { drawPage } from '../page/page.js';
import { clipped, ROUND, rounded, stroke } from '../page/svg.js';
import { pageX, pageY, type Axes } from './axes.js';
import { drawPanels, type Panel } from './panels.js';
import { layOutPlot, type Curve } from './plot-layout.js';

/** Path data that keeps, of the points in each column of pixels, the first, the extremes and the last. */
function curvePath({ positions, scalars: { values } }: Curve, axes: Axes, frame: Box): string {
  const far = 1000 * frame.height;
  let path = '';
  let [column, count, joined, inGap] = [NaN, 0, false, true];
  let [firstX, firstY, lastX, lastY, low, high, lowFirst] = [0, 0, 0, 0, 0, 0, true];
  const flush = (): void => {
    if (count === 0) return;
    path += `${joined ? 'L' : 'M'}${rounded(firstX)} ${rounded(firstY)}${joined ? '' : 'h0'}`;
    for (const y of lowFirst ? [low, high] : [high, low])
      if (y !== firstY && y !== lastY) path += `L${rounded((firstX + lastX) / 2)} ${rounded(y)}`;
    if (count > 1) path += `L${rounded(lastX)} ${rounded(lastY)}`;
  };
  for (let i = 0; i < values.length; i++) {
    const x = pageX(axes.x, frame, positions[i]);
    if (!Number.isFinite(x) || !Number.isFinite(values[i]) || (axes.y.scale.log && values[i] <= 0)) {
      inGap = true;
      continue;
    }
    const y = Math.max(-far, Math.min(pageY(axes.y, frame, values[i]), far));
    if (Math.floor(x) !== column) {
      flush();
      column = Math.floor(x);
      count = 0;
      joined = !inGap;
      firstX = x;
      firstY = low = high = y;
    }
    if (y < low || y > high) lowFirst = y > high;
    low = Math.min(low, y);
    high = Math.max(high, y);
    lastX = x;
    lastY = y;
    inGap = false;
    count++;
  }
  flush();
  return path;
}

/** Values against position: a curve for each array, or for each band of an image. */
export function linePlot(items: readonly Item[], settings: Settings): Figure {
  const { curves, axes, entries } = layOutPlot(items, settings);
  const draw: Panel['draw'] = (frame, { line }) => {
    const paths = curves.map((curve, i) => {
      const width = curve.positions.length === 1 ? 4 * line : line;
      const attributes = { ...ROUND, 'stroke-dasharray': entries[i].dashes };
      return stroke(curvePath(curve, axes, frame), toHex(entries[i].color), width, attributes);
    });
    return { rasters: [], over: clipped(frame, paths.join('')) };
  };
  return drawPage({ bars: [], legend: curves.length > 1 ? entries : [] }, settings, (region, style) =>
    drawPanels([{ ...axes, draw }], region, style, settings),
  );
}
