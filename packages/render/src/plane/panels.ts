import type { Drawing } from '../figure.js';
import type { Settings } from '../options.js';
import { enclose, snap, type Box } from '../page/box.js';
import { warnOfSize, type Plot } from '../page/page.js';
import type { Style } from '../page/svg.js';
import { drawText, fitLabel } from '../page/text.js';
import { axisGutters, drawAxes, type Axes, type Gutters } from './axes.js';

/** A pair of axes and what they frame. */
export interface Panel extends Axes {
  readonly caption?: string;
  /** Width and height, in a unit common to all the panels. Without it, the panel fills its room. */
  readonly shape?: readonly [number, number];
  readonly draw: (frame: Box, style: Style) => Drawing;
}

function guttersOf(panel: Panel, region: Box, font: number, withAxes: boolean): Gutters {
  const gutters = withAxes ? axisGutters(panel, region, font) : { left: 0, right: 0, top: 0, bottom: 0 };
  return panel.caption && region.height > 12 * font ? { ...gutters, top: 1.8 * font } : gutters;
}

/** Frames in a row, or in a column if the region is upright. `crowded` is set if the gutters take most of the room. */
function arrange(
  panels: readonly Panel[],
  gutters: Gutters,
  region: Box,
  font: number,
): { frames: Box[]; crowded: boolean } {
  const gap = Math.min(1.2 * font, region.width / 30);
  const along = region.width >= region.height ? 0 : 1;
  const sizes = [region.width, region.height];
  const borders = [gutters.left + gutters.right, gutters.top + gutters.bottom];
  const counts = [0, 1].map((side) => (side === along ? panels.length : 1));
  const rooms = sizes.map((size, side) => size - counts[side] * (borders[side] + gap) + gap);
  const shapes = panels.map(
    ({ shape }) => shape ?? rooms.map((room, side) => Math.max(room, 1) / counts[side]),
  );
  const totals = [0, 1].map((side) =>
    shapes.reduce((total, shape) => (side === along ? total + shape[side] : Math.max(total, shape[side])), 0),
  );
  const zoom = Math.max(0, Math.min(rooms[0] / totals[0], rooms[1] / totals[1]));
  let advance = (rooms[along] - zoom * totals[along]) / 2;
  const frames = shapes.map((shape) => {
    const [width, height] = shape.map((side) => Math.max(1, zoom * side));
    const offsets = [(rooms[0] - width) / 2, (rooms[1] - height) / 2].with(along, advance);
    advance += zoom * shape[along] + borders[along] + gap;
    const x = Math.min(region.x + gutters.left + offsets[0], region.x + region.width - width);
    const y = Math.min(region.y + gutters.top + offsets[1], region.y + region.height - height);
    return snap({ x: Math.max(x, 0), y: Math.max(y, 0), width, height });
  });
  return {
    frames,
    crowded: rooms.some((room, side) => room < Math.max(0.25 * sizes[side], 3 * font * counts[side])),
  };
}

/** Draws panels side by side in a region, with their axes if there is room for them. */
export function drawPanels(panels: readonly Panel[], region: Box, style: Style, settings: Settings): Plot {
  const { font } = style;
  const layOut = (
    withAxes: boolean,
  ): ReturnType<typeof arrange> & { gutters: Gutters; withAxes: boolean } => {
    const each = panels.map((panel) => guttersOf(panel, region, font, withAxes));
    const most = (side: keyof Gutters): number => Math.max(...each.map((gutters) => gutters[side]));
    const gutters = { left: most('left'), right: most('right'), top: most('top'), bottom: most('bottom') };
    return { ...arrange(panels, gutters, region, font), gutters, withAxes };
  };
  let layout = layOut(settings.axes);
  if (layout.crowded && settings.axes) {
    warnOfSize(settings, 'axes');
    layout = layOut(false);
  }
  const { frames, gutters, withAxes } = layout;

  const drawings = panels.map((panel, i) => panel.draw(frames[i], style));
  const over = panels.map((panel, i) => {
    const box = frames[i];
    const caption = fitLabel(
      gutters.top > font ? (panel.caption ?? '') : '',
      font,
      box.width + 2 * gutters.right,
    );
    const axes = withAxes ? drawAxes(panel, box, gutters, style) : '';
    return drawings[i].over + axes + drawText(caption, box.x + box.width / 2, box.y - 1.1 * font);
  });
  const frame = enclose(frames);
  const outer = {
    x: frame.x - gutters.left,
    y: frame.y - gutters.top,
    width: frame.width + gutters.left + gutters.right,
    height: frame.height + gutters.top + gutters.bottom,
  };
  return { frame, outer, rasters: drawings.flatMap(({ rasters }) => rasters), over: over.join('') };
}
