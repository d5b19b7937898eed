import type { NumericArray } from '@fieldloom/core';
import { channelsOf, MISSING_GRAY, type Attribute } from '@fieldloom/core/internal';
import {
  colorOf,
  fractionOf,
  NO_COLOR,
  toHex,
  type ColorScale,
  type Keys,
  type Paint,
} from '@fieldloom/render/internal';
import { toLinear } from './linear-light.js';
import type { Coloring, ColorKey, Pixels } from './types.js';

/** So far past a texture's edge that a corner out there claims all of a triangle, as missing data does in a figure. */
const FAR_OUT = 1e4;

/** The colour of a node or cell, as 0xrrggbb. */
export function colorAt(paint: Paint, index: number): number {
  if (paint.kind === 'fixed') return paint.color;
  if (paint.kind === 'rgba')
    return (paint.rgba[4 * index] << 16) | (paint.rgba[4 * index + 1] << 8) | paint.rgba[4 * index + 2];
  const color = colorOf(paint.colors, paint.scalars.values[index]);
  return color === NO_COLOR ? MISSING_GRAY : color;
}

/** Whether a paint has a colour for each cell. */
export function isOnCells(paint: Paint): boolean {
  return paint.kind !== 'fixed' && (paint.kind === 'rgba' ? paint : paint.scalars).onCells;
}

/** What a paint hands to vertices: values, or colours as 0xrrggbb. */
export function attributeOf(paint: Paint): Attribute<NumericArray> | undefined {
  if (paint.kind === 'fixed') return undefined;
  if (paint.kind === 'scalars') return paint.scalars;
  const values = new Int32Array(paint.rgba.length / 4);
  for (let i = 0; i < values.length; i++) values[i] = colorAt(paint, i);
  return { values, onCells: paint.onCells };
}

/** The colour map as one row, under a row in the colour of missing data. */
function colormapPixels({ table }: ColorScale): Pixels {
  const colors = [...table, ...table.map(() => MISSING_GRAY)];
  const data = Uint8Array.from(colors.flatMap((color) => [...channelsOf(color), 255]));
  return { width: table.length, height: 2, data };
}

function placesOnMap(values: ArrayLike<number>, { scale }: ColorScale): Float32Array {
  const uvs = new Float32Array(2 * values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!Number.isFinite(value) || (scale.log && value <= 0)) uvs[2 * i + 1] = FAR_OUT;
    // Values past an end are left there, so that each colour falls where its value does within a triangle.
    else uvs[2 * i] = Math.min(Math.max(fractionOf(scale, value), -FAR_OUT), FAR_OUT);
  }
  return uvs;
}

/** The colouring of vertices that were handed these parts of {@link attributeOf}. */
export function toColoring(paint: Paint, values: ArrayLike<number> = []): Coloring {
  if (paint.kind === 'fixed') return { color: paint.color };
  if (paint.kind === 'rgba') return { colors: toLinear(values) };
  return { uvs: placesOnMap(values, paint.colors), texture: colormapPixels(paint.colors) };
}

/** A figure's keys as plain data. A bar of bands becomes entries of the legend. */
export function toColorKey({ bars, legend }: Keys): ColorKey {
  const bands = bars.flatMap(({ steps = [], label, table }) =>
    steps.map((step, i) => ({ label: `${label} = ${step}`, color: table[i] })),
  );
  return {
    bars: bars
      .filter(({ steps }) => !steps)
      .map(({ label, scale: { min, max, log }, table }) => ({
        label,
        range: [min, max],
        log,
        colors: Array.from(table, toHex),
      })),
    legend: [...legend, ...bands].map(({ label, color }) => ({ label, color: toHex(color) })),
  };
}
