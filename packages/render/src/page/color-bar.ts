import { toHex, type ColorScale } from '../color/colormaps.js';
import { emptyRaster, setPixel, type Drawing } from '../figure.js';
import { snap, type Box } from './box.js';
import { crisp, element, INK, stroke, through, type Style } from './svg.js';
import { drawText, fitLabel } from './text.js';
import { chooseTicks, markLength, tickWidth, widestTick, type Tick } from './ticks.js';

/** The key to a colour scale. */
export interface ColorBar extends ColorScale {
  readonly label: string;
  /** Whether there are values past each end, which an arrow then shows. */
  readonly below: boolean;
  readonly above: boolean;
  /** Whether only whole numbers have a meaning. */
  readonly whole?: boolean;
  /** For a bar of bands: the value of each. */
  readonly steps?: readonly number[];
}

// In units of the font size.
const THICKNESS = 1.2;
const TICK_GAP = 0.6;
const LABEL_ROOM = 1.7;

/** A tick in the middle of each band, or of every few where they are too narrow for their text. */
function stepTicks(steps: readonly number[], length: number, font: number): Tick[] {
  const every = Math.ceil((1.3 * font * steps.length) / length);
  return steps
    .map((value, i) => ({ fraction: (i + 0.5) / steps.length, text: String(value).replace('-', '−') }))
    .filter((_, i) => i % every === 0);
}

/** The width of a bar with its ticks and label. */
export function colorBarWidth({ scale, whole, steps }: ColorBar, height: number, { font }: Style): number {
  const ticks = steps
    ? widestTick(stepTicks(steps, Number.MAX_VALUE, font), font)
    : tickWidth(scale, height, font, whole);
  return (THICKNESS + TICK_GAP + LABEL_ROOM) * font + ticks;
}

/** Draws a bar at the left of `box`, as high as it. */
export function drawColorBar(bar: ColorBar, box: Box, style: Style): Drawing {
  const { font, rule } = style;
  const { table, above, below } = bar;
  const arrow = Math.round(Math.min(THICKNESS * font, box.height / 4));
  const [upper, lower] = [above ? arrow : 0, below ? arrow : 0];
  const strip = snap({
    x: box.x,
    y: box.y + upper,
    width: THICKNESS * font,
    height: box.height - upper - lower,
  });
  const raster = emptyRaster(strip);
  for (let row = 0; row < strip.height; row++) {
    const color = table[Math.floor((1 - (row + 0.5) / strip.height) * table.length)];
    for (let column = 0; column < strip.width; column++) setPixel(raster, row * strip.width + column, color);
  }

  const [left, right] = [strip.x - rule / 2, strip.x + strip.width + rule / 2];
  const [top, bottom] = [strip.y, strip.y + strip.height];
  const end = (y: number, rise: number, outwards: number): number[][] =>
    rise === 0
      ? [left, right].map((x) => [x, y + (outwards * rule) / 2])
      : [
          [left, y],
          [(left + right) / 2, y + outwards * rise],
          [right, y],
        ];
  const [head, foot] = [end(top, upper, -1), end(bottom, lower, 1)];
  const fill = (points: number[][], color: number): string =>
    points.length === 3 ? element('path', { d: `${through(...points)}Z`, fill: toHex(color) }) : '';

  const maxWidth = box.width - (THICKNESS + TICK_GAP + LABEL_ROOM) * font + 1e-6;
  const ticks = bar.steps
    ? stepTicks(bar.steps, strip.height, font)
    : chooseTicks(bar.scale, { length: strip.height, font, maxWidth, whole: bar.whole });
  const textLeft = box.x + (THICKNESS + TICK_GAP) * font;
  let marks = '';
  let texts = '';
  for (const tick of ticks) {
    const y = crisp(bottom + rule / 2 - tick.fraction * (strip.height + rule), style);
    marks += through([right, y], [right + markLength(tick, font), y]);
    texts += drawText({ text: tick.text, font }, textLeft, y, 'start');
  }
  const labelX = textLeft + widestTick(ticks, font) + (LABEL_ROOM - 0.65) * font;
  const over =
    fill(head, table[table.length - 1]) +
    fill(foot, table[0]) +
    stroke(`${through(...head, ...foot.toReversed())}Z${marks}`, INK, rule) +
    texts +
    drawText(fitLabel(bar.label, font, box.height), labelX, box.y + box.height / 2, 'middle', -90);
  return { rasters: [raster], over: element('g', { class: 'color-bar' }, `\n${over}`) };
}
