import type { Box } from '../page/box.js';
import { crisp, element, INK, stroke, through, type Style } from '../page/svg.js';
import { drawText, fitLabel } from '../page/text.js';
import { chooseTicks, markLength, tickWidth, widestTick } from '../page/ticks.js';
import { fractionOf, type Scale } from '../scale.js';

/** One side of a panel. */
export interface Axis {
  readonly scale: Scale;
  readonly label: string;
  /** Whether it counts pixels or samples, so that ticks belong at whole numbers. */
  readonly whole?: boolean;
  /** Whether a y axis runs down the page. */
  readonly reversed?: boolean;
}

/** The two sides of a panel. */
export interface Axes {
  readonly x: Axis;
  readonly y: Axis;
}

/** Room around a frame, in pixels. */
export type Gutters = Readonly<Record<'left' | 'right' | 'top' | 'bottom', number>>;

/** Where a value lies on the page, across it. */
export function pageX({ scale }: Axis, frame: Box, value: number): number {
  return frame.x + fractionOf(scale, value) * frame.width;
}

/** Where a value lies on the page, down it. */
export function pageY({ scale, reversed }: Axis, frame: Box, value: number): number {
  const fraction = fractionOf(scale, value);
  return frame.y + (reversed ? fraction : 1 - fraction) * frame.height;
}

// In units of the font size.
const TICK_GAP = 0.6;
const LABEL_ROOM = 1.7;

/** The room that axes need around a frame that lies within `region`. */
export function axisGutters({ x, y }: Axes, region: Box, font: number): Gutters {
  const overhang = tickWidth(x.scale, region.width, font, x.whole) / 2;
  const left =
    tickWidth(y.scale, region.height, font, y.whole) + (TICK_GAP + (y.label ? LABEL_ROOM : 0)) * font;
  const bottom = (TICK_GAP + 1.1 + (x.label ? LABEL_ROOM : 0)) * font;
  return { left: Math.max(left, overhang), right: overhang, top: 0.3 * font, bottom };
}

/** The frame, its ticks and the labels of both axes. */
export function drawAxes({ x, y }: Axes, frame: Box, gutters: Gutters, style: Style): string {
  const { font, rule } = style;
  const [left, right] = [frame.x - rule / 2, frame.x + frame.width + rule / 2];
  const [top, bottom] = [frame.y - rule / 2, frame.y + frame.height + rule / 2];
  let marks = `${through([left, top], [right, top], [right, bottom], [left, bottom])}Z`;
  let [xTexts, yTexts] = ['', ''];

  const maxWidth = 2 * gutters.right + 1e-6;
  for (const tick of chooseTicks(x.scale, {
    length: frame.width,
    font,
    across: true,
    whole: x.whole,
    maxWidth,
  })) {
    const at = crisp(left + tick.fraction * (right - left), style);
    marks += through([at, bottom], [at, bottom + markLength(tick, font)]);
    xTexts += drawText({ text: tick.text, font }, at, bottom + (TICK_GAP + 0.5) * font);
  }
  const room = gutters.left - (TICK_GAP + (y.label ? LABEL_ROOM : 0)) * font + 1e-6;
  const yTicks = chooseTicks(y.scale, { length: frame.height, font, whole: y.whole, maxWidth: room });
  for (const tick of yTicks) {
    const at = crisp(top + (y.reversed ? tick.fraction : 1 - tick.fraction) * (bottom - top), style);
    marks += through([left, at], [left - markLength(tick, font), at]);
    yTexts += drawText({ text: tick.text, font }, left - TICK_GAP * font, at, 'end');
  }

  const xLabel = fitLabel(x.label, font, frame.width + 2 * gutters.right);
  const yLabel = fitLabel(y.label, font, frame.height + 0.8 * font);
  const yLabelX = left - widestTick(yTicks, font) - (TICK_GAP + LABEL_ROOM - 0.6) * font;
  xTexts += drawText(xLabel, (left + right) / 2, bottom + gutters.bottom - 0.7 * font);
  yTexts += drawText(yLabel, yLabelX, (top + bottom) / 2, 'middle', -90);
  const group = (name: string, texts: string): string => element('g', { class: name }, `\n${texts}`);
  return stroke(marks, INK, rule) + group('x-axis', xTexts) + group('y-axis', yTexts);
}
