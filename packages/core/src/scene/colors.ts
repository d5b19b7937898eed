import { matchArray, type ArraySelector } from '../arrays.js';
import type { DataArray } from '../field.js';
import { optionError } from '../options.js';
import type { ScenePart } from './parts.js';
import { scaleValues, type Attribute, type SceneValueOptions } from './values.js';

/** How a scene is coloured. A field's own array of colours serves unless `array` or `component` is given. */
export interface SceneColorOptions extends SceneValueOptions {
  /** The sRGB colour, as 0xrrggbb, a fraction of the way along the scale. Default: close to viridis. */
  readonly colormap?: (fraction: number) => number;
}

/** The colour of geometry that has no values. */
export const PLAIN_COLOR = 0x7b9cc4;

/** In 3D a hole would show what lies behind it, so missing data keeps its shape, in grey. */
export const MISSING_GRAY = 0xb4b4b4;

const COLOR_STEPS = 256;
const viridisStops = [
  0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725,
];

/** The red, green and blue bytes of 0xrrggbb. */
export function channelsOf(color: number): number[] {
  return [(color >> 16) & 255, (color >> 8) & 255, color & 255];
}

function defaultColormap(fraction: number): number {
  const place = fraction * (viridisStops.length - 1);
  const [below, above] = [Math.floor(place), Math.ceil(place)].map((stop) => channelsOf(viridisStops[stop]));
  return below.reduce(
    (color, from, c) => (color << 8) | Math.round(from + (place % 1) * (above[c] - from)),
    0,
  );
}

function colorTable(colormap: (fraction: number) => number): Int32Array {
  if (typeof colormap !== 'function') throw optionError('colormap', colormap, 'a function');
  return Int32Array.from({ length: COLOR_STEPS }, (_, step) => {
    const color = colormap(step / (COLOR_STEPS - 1));
    if (color !== (color & 0xffffff))
      throw optionError('each colour of colormap', color, 'a number 0xrrggbb');
    return color;
  });
}

/** Whether an array holds colours that can be shown as they are. */
export function holdsColors({ role, components }: DataArray): boolean {
  return role === 'colors' && components >= 3;
}

function ownColors(
  { nodeArrays, cellArrays }: ScenePart,
  selector?: ArraySelector,
): Attribute<Int32Array> | undefined {
  const arrays = [...nodeArrays, ...cellArrays];
  const asked = selector === undefined ? undefined : matchArray(arrays, selector);
  const array = (asked ? [asked] : arrays).find(holdsColors);
  if (!array) return undefined;
  const { values: bytes, components } = array;
  const values = new Int32Array(bytes.length / components);
  for (let i = 0, at = 0; i < values.length; i++, at += components)
    values[i] = ((bytes[at] & 255) << 16) | ((bytes[at + 1] & 255) << 8) | (bytes[at + 2] & 255);
  return { values, onCells: !nodeArrays.includes(array) };
}

/** The colours of each part's nodes or cells, as 0xrrggbb; undefined for a part with nothing to colour it by. */
export function colorParts(
  parts: readonly ScenePart[],
  options: SceneColorOptions,
): (Attribute<Int32Array> | undefined)[] {
  const table = colorTable(options.colormap ?? defaultColormap);
  return scaleValues(parts, options).map((fractions, part) => {
    const own =
      fractions && options.component !== undefined ? undefined : ownColors(parts[part], options.array);
    if (own || !fractions) return own;
    const values = new Int32Array(fractions.values.length);
    for (let i = 0; i < values.length; i++) {
      const step = Math.min(Math.floor(fractions.values[i] * COLOR_STEPS), COLOR_STEPS - 1);
      values[i] = step >= 0 ? table[step] : MISSING_GRAY;
    }
    return { values, onCells: fractions.onCells };
  });
}
