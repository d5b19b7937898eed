import { FieldloomError, statistics, type FloatArray, type NumericArray } from '@fieldloom/core';
import { componentOf, gridPoints, nodeCount, pointBounds, transformPoints } from '@fieldloom/core/internal';
import { schemeCategory10 } from 'd3-scale-chromatic';
import { parseColor } from '../color/colormaps.js';
import { labelOf, type Item, type Scalars } from '../items.js';
import type { Settings } from '../options.js';
import type { Keys } from '../page/page.js';
import { scaleOver, shownRange } from '../scale.js';
import { axisNames, extendedAxes, unite } from '../shape.js';
import type { Axes } from './axes.js';

/** Values, and where they lie along the axis. */
export interface Curve {
  readonly positions: NumericArray;
  readonly positionName: string;
  readonly scalars: Scalars;
  readonly color?: number;
}

/** Dash patterns tell curves apart once the colours have all been used. */
const dashPatterns = [undefined, '7 5', '1 4', '9 4 1 4'];

/** The one coordinate that varies, or else the distance along the line. */
function positionsOf(points: FloatArray): [name: string, positions: NumericArray] {
  const [axis = 0, ...others] = extendedAxes(pointBounds(points));
  if (others.length === 0) return [axisNames[axis], componentOf(points, 3, axis)];
  const distances = new Float64Array(points.length / 3);
  for (let i = 1, at = 3; i < distances.length; i++, at += 3) {
    const step = (c: number): number => points[at + c] - points[at + c - 3];
    distances[i] = distances[i - 1] + Math.hypot(step(0), step(1), step(2));
  }
  return ['distance', distances];
}

function curvesOf({ field, curves, color, isImage }: Item, { limits }: Settings): Curve[] {
  const all = curves();
  if (isImage && nodeCount(field.grid) === 1 && all.length > 1) {
    const values = Float64Array.from(all, (band) => band.values[0]);
    const scalars = { ...all[0], name: 'value', values };
    return [{ positions: values.map((_, band) => band), positionName: 'band', scalars, color }];
  }
  const [positionName, nodes] = positionsOf(transformPoints(gridPoints(field.grid, limits), field.transform));
  return all.map((scalars) => {
    const centre = (_: number, i: number): number => (nodes[i] + (nodes[i + 1] ?? nodes[i])) / 2;
    const positions = scalars.onCells ? new Float64Array(scalars.values.length).map(centre) : nodes;
    return { positions, positionName, scalars, color };
  });
}

/** What a line plot shows. */
export interface PlotLayout {
  readonly curves: readonly Curve[];
  readonly axes: Axes;
  /** The name and the look of each curve. */
  readonly entries: Keys['legend'];
}

/** A curve for each array, or for each band of an image, and axes that hold them all. */
export function layOutPlot(items: readonly Item[], settings: Settings): PlotLayout {
  const curves = items.flatMap((item) => curvesOf(item, settings));
  if (curves.length === 0)
    throw new FieldloomError('bad-input', 'a line plot needs values, but the field has no array.');
  const { log, range } = settings;
  const [first] = curves;
  const same = (key: 'name' | 'unit'): boolean =>
    curves.every(({ scalars }) => scalars[key] === first.scalars[key]);
  const unit = same('unit') ? first.scalars.unit : undefined;
  const spans = [...new Set(curves.map(({ positions }) => positions))].map((positions) =>
    statistics(positions),
  );
  const shown = shownRange(
    curves.map(({ scalars }) => scalars.values),
    settings,
  );
  const axes: Axes = {
    x: {
      scale: scaleOver(unite(spans.map(({ min, max }) => [min, max])), false, 0.02),
      label: settings.xLabel ?? first.positionName,
      whole:
        items.every(({ isImage }) => isImage) &&
        spans.every(({ min, max, count }) => max - min === count - 1),
    },
    y: {
      scale: range ? scaleOver(range, log) : scaleOver(shown, log, 0.05),
      label: settings.yLabel ?? labelOf({ name: same('name') ? first.scalars.name : 'value', unit }),
    },
  };
  const entries = curves.map(({ scalars, color }, i) => ({
    label: (unit ? scalars.name : labelOf(scalars)) + (same('name') ? ` ${i + 1}` : ''),
    color: color ?? parseColor(schemeCategory10[i % schemeCategory10.length]),
    mark: 'line' as const,
    dashes: dashPatterns[Math.floor(i / schemeCategory10.length) % dashPatterns.length],
  }));
  return { curves, axes, entries };
}
