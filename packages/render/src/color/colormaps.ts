import { interpolateMagma, interpolateRdBu, interpolateTurbo, interpolateViridis } from 'd3-scale-chromatic';
import type { ColormapName } from '../options.js';
import { fractionOf, type Scale } from '../scale.js';

/** Colours, as 0xrrggbb, spread evenly along a scale. */
export interface ColorScale {
  readonly scale: Scale;
  readonly table: Int32Array;
}

/** What missing data gets in place of a colour. */
export const NO_COLOR = -1;

const interpolators: Readonly<Record<ColormapName, (fraction: number) => string>> = {
  viridis: interpolateViridis,
  diverging: (fraction) => interpolateRdBu(1 - fraction),
  'red-blue': interpolateRdBu,
  gray: (fraction) => toHex(0x010101 * Math.round(255 * fraction)),
  magma: interpolateMagma,
  turbo: interpolateTurbo,
};

/** Whether a colour map has a neutral middle, which belongs at 0. */
export function diverges(name: ColormapName): boolean {
  return name === 'diverging' || name === 'red-blue';
}

/** `#rrggbb` or `rgb(r, g, b)` as 0xrrggbb. */
export function parseColor(text: string): number {
  if (text.startsWith('#')) return parseInt(text.slice(1), 16);
  return (text.match(/\d+/g) ?? []).reduce((color, channel) => (color << 8) | Number(channel), 0);
}

/** 0xrrggbb as `#rrggbb`. */
export function toHex(color: number): string {
  return `#${color.toString(16).padStart(6, '0')}`;
}

/** The colour a fraction of the way along a colour map. */
export function colormapAt(name: ColormapName, fraction: number): number {
  return parseColor(interpolators[name](fraction));
}

/** 256 colours along a colour map. */
export function colorTable(name: ColormapName): Int32Array {
  return Int32Array.from({ length: 256 }, (_, i) => colormapAt(name, i / 255));
}

/** The colour of a value. Values past an end take that end's colour. */
export function colorOf({ scale, table }: ColorScale, value: number): number {
  if (!Number.isFinite(value) || (scale.log && value <= 0)) return NO_COLOR;
  const entry = Math.floor(fractionOf(scale, value) * table.length);
  return table[entry > 0 ? Math.min(entry, table.length - 1) : 0];
}
