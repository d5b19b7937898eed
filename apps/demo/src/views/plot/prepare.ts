import { nodeCount, statistics, type Field, type NumericArray } from '@fieldloom/core';
import { componentOf, gridPoints, transformPoints } from '@fieldloom/core/internal';
import type { Layer } from '@fieldloom/render';
import {
  axisNames,
  extendedAxes,
  labelOf,
  scaleOver,
  shownRange,
  toHex,
  toItems,
  unite,
  worldBounds,
  type Item,
  type Scalars,
  type Settings,
} from '@fieldloom/render/internal';
import type { PlotPresentation } from '../presentation.js';

/** The colours of the curves in saved figures. */
const palette = [
  0x1f77b4, 0xff7f0e, 0x2ca02c, 0xd62728, 0x9467bd, 0x8c564b, 0xe377c2, 0x7f7f7f, 0xbcbd22, 0x17becf,
];

interface Trace {
  readonly along: string;
  readonly positions: NumericArray;
  readonly scalars: Scalars;
  readonly color?: number;
}

/** A line's nodes by the one coordinate that varies, or else by their distance from the first. */
function abscissa({ grid, transform }: Field, axes: readonly number[]): Pick<Trace, 'along' | 'positions'> {
  const points = transformPoints(gridPoints(grid), transform);
  const [axis = 0] = axes;
  if (axes.length < 2) return { along: axisNames[axis], positions: componentOf(points, 3, axis) };
  // Only a turned axis gets here, and that is straight.
  const distance = (_: number, node: number): number =>
    Math.hypot(...axes.map((each) => points[3 * node + each] - points[each]));
  return { along: 'distance', positions: new Float64Array(points.length / 3).map(distance) };
}

function tracesOf(item: Item): Trace[] {
  const { field, color, isImage } = item;
  const all = item.curves();
  if (isImage && nodeCount(field.grid) === 1 && all.length > 1) {
    const values = Float64Array.from(all, (band) => band.values[0]);
    return [
      { along: 'band', positions: values.map((_, i) => i), scalars: { ...all[0], name: 'value', values } },
    ];
  }
  const { along, positions } = abscissa(field, extendedAxes(worldBounds([item])));
  const middles = (): NumericArray =>
    Float64Array.from(positions.subarray(1), (position, i) => (positions[i] + position) / 2);
  return all.map((scalars) => ({
    along,
    positions: scalars.onCells ? middles() : positions,
    scalars,
    color,
  }));
}

/** A curve for each array of the layers, or each band. */
export function preparePlot(layers: readonly Layer[], settings: Settings): PlotPresentation {
  const traces = toItems(layers, settings).flatMap(tracesOf);
  const { log, range, title, xLabel, yLabel } = settings;
  const labels = traces.map(({ scalars }) => labelOf(scalars));
  const isOneQuantity = new Set(labels).size === 1;
  const spans = [...new Set(traces.map(({ positions }) => positions))].map((each) => statistics(each));
  const x = scaleOver(unite(spans.map(({ min, max }) => [min, max])), false, 0.02);
  const values = traces.map(({ scalars }) => scalars.values);
  const y = range ? scaleOver(range, log) : scaleOver(shownRange(values, settings), log, 0.05);
  return {
    view: 'plot',
    title,
    x: { range: [x.min, x.max], label: xLabel ?? traces.at(0)?.along ?? 'x' },
    y: { range: [y.min, y.max], label: yLabel ?? (isOneQuantity ? labels[0] : 'value'), log },
    curves: traces.map(({ positions, scalars, color }, i) => ({
      label: isOneQuantity && traces.length > 1 ? `${labels[i]} ${i + 1}` : labels[i],
      color: toHex(color ?? palette[i % palette.length]),
      positions,
      values: scalars.values,
    })),
  };
}
