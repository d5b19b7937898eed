import type { DataArray, Field } from '@fieldloom/core';
import { extendedDims, MISSING_GRAY, outerSurface } from '@fieldloom/core/internal';
import type { RenderOptions } from '@fieldloom/render';
import { choosePaints, colorOf, NO_COLOR, toItems, toSettings, type Paint } from '@fieldloom/render/internal';
import type { Picture } from '../module.js';

function isVolume({ grid }: Field): boolean {
  return grid.kind !== 'unstructured' && extendedDims(grid.dims).length === 3;
}

function colorArray(paint: Exclude<Paint, { kind: 'fixed' }>): DataArray {
  const array = { name: 'colors', role: 'colors' } as const;
  if (paint.kind === 'rgba') return { ...array, components: 4, values: new Uint8Array(paint.rgba) };
  const scalars = paint.scalars.values;
  const values = new Uint8Array(3 * scalars.length);
  for (let i = 0; i < scalars.length; i++) {
    const found = colorOf(paint.colors, scalars[i]);
    const color = found === NO_COLOR ? MISSING_GRAY : found;
    for (let c = 0; c < 3; c++) values[3 * i + c] = color >> (16 - 8 * c);
  }
  return { ...array, components: 3, values };
}

function painted(field: Field, paint: Paint): Field {
  const normals = field.nodeArrays.filter(({ role }) => role === 'normals');
  if (paint.kind === 'fixed') return { ...field, nodeArrays: normals, cellArrays: [] };
  const colors = colorArray(paint);
  return (paint.kind === 'rgba' ? paint : paint.scalars).onCells
    ? { ...field, nodeArrays: normals, cellArrays: [colors] }
    : { ...field, nodeArrays: [...normals, colors], cellArrays: [] };
}

/** Layers as fields whose only values are the colours that a figure of them would have. */
export function paintLayers(layers: Picture['layers'], options: RenderOptions): Field[] {
  const settings = toSettings(options);
  // The scale is to span what can be seen.
  const visible = layers.map((layer) =>
    'grid' in layer && isVolume(layer) ? outerSurface(layer, options) : layer,
  );
  const items = toItems(visible, settings);
  return choosePaints(items, settings).paints.map((paint, i) => painted(items[i].field, paint));
}
