import { pageX, pageY, type Axes, type Axis } from '@fieldloom/render/internal';
import type { ChartAxes, ChartAxis } from '../presentation.js';
import type { Size } from '../use-size.js';

/** Across the frame, then down it. */
export type Point = readonly [x: number, y: number];

/** What is seen of one axis. On a logarithmic axis, the units are powers of ten. */
interface Reach {
  readonly centre: number;
  /** Negative where values fall as pixels are counted. */
  readonly perPixel: number;
}

/** What is seen of a chart, whatever the size of its frame. */
export type Viewport = readonly [across: Reach, down: Reach];

/** A viewport in a frame. */
export interface Sight extends Axes, Size {}

/** Beyond these, in multiples of the fitted size, doubles run out or the data is lost to view. */
const MOST_ZOOM = 1e7;
const LEAST_ZOOM = 1 / 8;

function fitted({ range, log }: ChartAxis, pixels: number): Reach {
  const [min, max] = log ? range.map(Math.log10) : range;
  return { centre: min / 2 + max / 2, perPixel: max / pixels - min / pixels };
}

/** The viewport that shows all the data. */
export function fit({ x, y, aspect }: ChartAxes, { width, height }: Size): Viewport {
  const [across, down] = [fitted(x, width), fitted(y, height)];
  const perX = aspect ? Math.max(across.perPixel, down.perPixel / aspect) : across.perPixel;
  const perY = aspect ? perX * aspect : down.perPixel;
  return [
    { ...across, perPixel: perX },
    { ...down, perPixel: y.reversed ? perY : -perY },
  ];
}

/** The viewport after the picture is dragged by some pixels. */
export function panned([across, down]: Viewport, [dx, dy]: Point): Viewport {
  return [
    { ...across, centre: across.centre - dx * across.perPixel },
    { ...down, centre: down.centre - dy * down.perPixel },
  ];
}

/** The viewport magnified about a point, which is given from the frame's middle and stays still. */
export function zoomed(viewport: Viewport, whole: Viewport, factors: Point, about: Point): Viewport {
  const zoom = (side: 0 | 1): Reach => {
    const { centre, perPixel } = viewport[side];
    const now = whole[side].perPixel / perPixel;
    const allowed = Math.max(
      Math.min(LEAST_ZOOM / now, 1),
      Math.min(factors[side], Math.max(MOST_ZOOM / now, 1)),
    );
    return { centre: centre + about[side] * (perPixel - perPixel / allowed), perPixel: perPixel / allowed };
  };
  return [zoom(0), zoom(1)];
}

function axisOf({ label, log = false, whole, reversed }: ChartAxis, reach: Reach, pixels: number): Axis {
  const ends = [-0.5, 0.5].map((side) => reach.centre + side * pixels * Math.abs(reach.perPixel));
  const [min, max] = log ? ends.map((end) => 10 ** Math.max(-300, Math.min(end, 300))) : ends;
  return { scale: { min, max, log }, label, whole, reversed };
}

/** The scales that a viewport gives a frame. */
export function sightOf({ x, y }: ChartAxes, [across, down]: Viewport, { width, height }: Size): Sight {
  return { x: axisOf(x, across, width), y: axisOf(y, down, height), width, height };
}

/** The coordinates at a point of the frame, on linear axes. */
export function valuesAt({ x, y, width, height }: Sight, [left, top]: Point): Point {
  const at = ({ scale: { min, max } }: Axis, fraction: number): number => min + fraction * (max - min);
  return [at(x, left / width), at(y, y.reversed ? top / height : 1 - top / height)];
}

/** Where coordinates lie in the frame. */
export function pointOf(sight: Sight, [x, y]: Point): Point {
  const frame = { x: 0, y: 0, width: sight.width, height: sight.height };
  return [pageX(sight.x, frame, x), pageY(sight.y, frame, y)];
}
