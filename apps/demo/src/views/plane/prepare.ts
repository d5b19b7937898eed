import { isImage } from '@fieldloom/core';
import { formatNumber } from '@fieldloom/core/internal';
import type { Layer } from '@fieldloom/render';
import {
  axisNames,
  commonPlane,
  isBlank,
  isVolume,
  latticeOf,
  layOutLonePlane,
  middleSlices,
  paintPlaneLayers,
  straighten,
  toHex,
  toItems,
  toMesh,
  withSpareNodes,
  worldBounds,
  type Item,
  type Settings,
} from '@fieldloom/render/internal';
import { toChartAxis } from '../chart/chart-axis.js';
import type { PlaneLayer, PlanePresentation } from '../presentation.js';

/** Layers in the plane that they share. Of a volume, its middle slice across the axis `slice`. */
export function preparePlane(layers: readonly Layer[], settings: Settings, slice: number): PlanePresentation {
  const whole = toItems(layers, settings);
  const images = new Map(whole.map(({ field }, i) => [field, layers[i].data]));
  const isSlice = isVolume(whole[0]);
  const items = isSlice ? [middleSlices(whole[0])[2 - slice]] : whole.map(straighten).flatMap(withSpareNodes);
  const plane = commonPlane(items) ?? [0, 1];
  const { x, y, units, shape } = layOutLonePlane(items, plane, settings);
  const { layers: painted, keys } = paintPlaneLayers(items, settings);

  const toLayer = (source: Item, i: number): PlaneLayer => {
    const { field, scalars, labels, color, isImage: hasPixels } = source;
    const data = images.get(field);
    const common = {
      paint: painted[i].paint,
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
    x: toChartAxis(x),
    y: toChartAxis(y),
    aspect: shape && units[1] / units[0],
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
