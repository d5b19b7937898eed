import type { Drawing, Figure } from '../figure.js';
import { figureSize, type Settings } from '../options.js';
import { enclose, type Box } from './box.js';
import { colorBarWidth, drawColorBar, type ColorBar } from './color-bar.js';
import { layOutLegend, type LegendEntry } from './legend.js';
import type { Style } from './svg.js';
import { drawText, fitLabel, textWidth } from './text.js';

/** What explains a figure's colours. */
export interface Keys {
  readonly bars: readonly ColorBar[];
  readonly legend: readonly LegendEntry[];
}

/** The part of a figure that shows the data. */
export interface Plot extends Drawing {
  /** Around the data. */
  readonly frame: Box;
  /** Around the axes and their text as well. */
  readonly outer: Box;
}

/** Says that something was left out for want of room. */
export function warnOfSize({ warn }: Settings, part: string): void {
  warn('lossy', `The picture is too small for its ${part}.`);
}

function styleFor(width: number, height: number): Style {
  const font = Math.max(8, Math.min(Math.sqrt(width * height) / 54, Math.min(width, height) / 20));
  return { font, rule: Math.max(1, Math.round(font / 15)), line: Math.max(1, font / 9) };
}

function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(value, max));
}

/**
 * Lays out a figure: the title above the plot, colour bars to its right and the legend below.
 * `drawPlot` centres its plot in the region that is left.
 */
export function drawPage(
  keys: Keys,
  settings: Settings,
  drawPlot: (region: Box, style: Style) => Plot,
): Figure {
  const [width, height] = figureSize(settings);
  const style = styleFor(width, height);
  const { font } = style;
  const margin = Math.min(width, height) < 6 * font ? 0 : Math.ceil(0.9 * font);
  const [innerWidth, innerHeight] = [width - 2 * margin, height - 2 * margin];

  const title = fitLabel(innerHeight > 6 * font ? (settings.title ?? '') : '', 1.2 * font, innerWidth);
  const titleRoom = title.text ? 2.1 * font : 0;
  if (settings.title?.trim() && !title.text) warnOfSize(settings, 'title');
  const legend = layOutLegend(keys.legend, innerWidth, innerHeight / 4, style);
  const legendRoom = legend.height && legend.height + 0.6 * font;
  if (keys.legend.length > 0 && legend.height === 0) warnOfSize(settings, 'legend');
  const regionHeight = innerHeight - titleRoom - legendRoom;

  const barGap = 1.3 * font;
  const barWidth = Math.max(0, ...keys.bars.map((bar) => colorBarWidth(bar, regionHeight, style)));
  const bars = keys.bars.slice(
    0,
    margin > 0 && barWidth + barGap < innerWidth / 2 ? Math.floor(regionHeight / (5 * font)) : 0,
  );
  if (bars.length < keys.bars.length) warnOfSize(settings, 'colour bar');
  const barRoom = bars.length > 0 ? barWidth + barGap : 0;

  const region = { x: margin, y: margin + titleRoom, width: innerWidth - barRoom, height: regionHeight };
  const plot = drawPlot(region, style);
  const { frame, outer } = plot;

  // The bars are as high as the data, unless that is too low to read them.
  const barsHeight = clamp(
    frame.height,
    Math.min(14 * font * bars.length, regionHeight - font),
    regionHeight,
  );
  const barsTop = clamp(
    frame.y + (frame.height - barsHeight) / 2,
    region.y,
    region.y + regionHeight - barsHeight,
  );
  const pitch = (barsHeight + 1.5 * font) / bars.length;
  const barBoxes = bars.map((_, i) => ({
    x: outer.x + outer.width + barGap,
    y: barsTop + i * pitch,
    width: barWidth,
    height: pitch - 1.5 * font,
  }));
  const drawings = [plot, ...bars.map((bar, i) => drawColorBar(bar, barBoxes[i], style))];

  const used = enclose([outer, ...barBoxes]);
  const centred = (size: number): number =>
    clamp(frame.x + (frame.width - size) / 2, margin, width - margin - size);
  const over =
    drawings.map((drawing) => drawing.over).join('') +
    drawText(
      title,
      centred(textWidth(title.text, title.font)) + textWidth(title.text, title.font) / 2,
      used.y - 1.4 * font,
    ) +
    legend.draw(centred(legend.width), used.y + used.height + 0.6 * font);
  return { width, height, under: plot.under, rasters: drawings.flatMap(({ rasters }) => rasters), over };
}
