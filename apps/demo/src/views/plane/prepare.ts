import { isImage, statistics, type Range } from '@fieldloom/core';
import { formatNumber, gridDimension } from '@fieldloom/core/internal';
import type { Layer } from '@fieldloom/render';
import {
  axisNames,
  choosePaints,
  commonPlane,
  isBlank,
  isVolume,
  keepsShape,
  latticeOf,
  middleSlices,
  scaleOver,
  straighten,
  toHex,
  toItems,
  toMesh,
  unite,
  withSpareNodes,
  worldBounds,
  type Item,
  type Plane,
  type Settings,
} from '@fieldloom/render/internal';
import type { ChartAxes, ChartAxis, PlaneLayer, PlanePresentation } from '../presentation.js';

/** Past these ratios of its sides, a picture is stretched to fill the frame, as in saved figures. */
const ABSURD = { field: 10, image: 32 };

function isArea(item: Item): boolean {
  return item.isImage === true || gridDimension(item.field.grid) === 2;
}

function axesOf(items: readonly Item[], plane: Plane, settings: Settings): ChartAxes {
  const grid = items.find((item) => item.isImage)?.field.grid;
  const pixel = grid?.kind === 'uniform' ? grid.spacing.map(Math.abs) : undefined;
  const extent = (item: Item, side: number): Range => {
    const lattice = latticeOf(item, plane);
    if (!lattice) return worldBounds([item])[plane[side]];
    const { min, max } = statistics(lattice[side]);
    return [min, max];
  };
  const [x, y] = [settings.xLabel, settings.yLabel].map((label, side): ChartAxis => {
    const all = unite(items.map((item) => extent(item, side)));
    const { min, max } = scaleOver(all, false, items.some(isArea) ? 0 : 0.03);
    return {
      range: [min, max],
      label: label ?? axisNames[plane[side]],
      whole: pixel?.[side] === 1,
      reversed: side === 1 && grid !== undefined,
    };
  });
  const units = (settings.aspect === 'auto' && pixel) || [1, 1];
  const sides = [x, y].map(({ range: [min, max] }, side) => (max - min) / units[side]);
  const isTrue = keepsShape(sides, pixel ? ABSURD.image : ABSURD.field, settings);
  return { x, y, aspect: isTrue ? units[1] / units[0] : undefined };
}

/** Layers in the plane that they share. Of a volume, its middle slice across the axis `slice`. */
export function preparePlane(layers: readonly Layer[], settings: Settings, slice: number): PlanePresentation {
  const whole = toItems(layers, settings);
  const images = new Map(whole.map(({ field }, i) => [field, layers[i].data]));
  const isSlice = isVolume(whole[0]);
  const items = isSlice ? [middleSlices(whole[0])[2 - slice]] : whole.map(straighten).flatMap(withSpareNodes);
  const plane = commonPlane(items) ?? [0, 1];
  const filled = items.some(isArea);
  // Lines over a colour map would vanish in it if they took its colours.
  const inked = items.map(
    (item) =>
      !isArea(item) && (item.color ?? item.rgba) === undefined && (!item.scalars || (filled && !item.chosen)),
  );
  const { paints, keys } = choosePaints(
    items.map((item, i) => (inked[i] ? { ...item, scalars: undefined } : item)),
    settings,
  );

  const toLayer = (source: Item, i: number): PlaneLayer => {
    const { field, scalars, labels, color, isImage: hasPixels } = source;
    const data = images.get(field);
    const common = {
      paint: inked[i] ? undefined : paints[i],
      image: data && isImage(data) ? data : undefined,
    };
    const item = { field, scalars, labels, color, isImage: hasPixels };
    const lattice = latticeOf(source, plane);
    return lattice
      ? { ...common, lattice, item: { ...item, field: { ...field, nodeArrays: [], cellArrays: [] } } }
      : { ...common, item, mesh: toMesh(source, settings.limits) };
  };
  return {
    view: 'plane',
    ...axesOf(items, plane, settings),
    title: isSlice
      ? `${axisNames[slice]} = ${formatNumber(worldBounds(items)[slice][0], 6)}`
      : settings.title,
    plane,
    isSlice,
    layers: items.map(toLayer),
    edgeStrength: Number(settings.edges ?? (items.length === 1 && isBlank(items[0], plane))),
    bars: keys.bars.map(({ table, scale, label, steps, whole: isWhole }) => ({
      colors: Array.from(table, toHex),
      range: [scale.min, scale.max],
      log: scale.log,
      label,
      steps,
      whole: isWhole,
    })),
    legend: keys.legend.map(({ label, color }) => ({ label, color: toHex(color) })),
  };
}
