import { statistics, type Range } from '@fieldloom/core';
import { gridDimension } from '@fieldloom/core/internal';
import { choosePaints, type Paint } from '../color/paints.js';
import type { Item } from '../items.js';
import { keepsShape, type Settings } from '../options.js';
import type { Keys } from '../page/page.js';
import { scaleOver } from '../scale.js';
import { axisNames, unite, worldBounds, type Plane } from '../shape.js';
import type { Axes, Axis } from './axes.js';
import { latticeOf } from './lattice.js';

/** Past these ratios of its sides, a picture is stretched to fill the figure. */
const ABSURD_FIELD = 10;
const ABSURD_IMAGE = 32;

/** A layer with its paint; lines with none are in ink. */
export interface Painted {
  readonly item: Item;
  readonly paint?: Paint;
}

/** Whether a layer is drawn as areas rather than as lines or points. */
export function coversArea({ field, isImage }: Item): boolean {
  return gridDimension(field.grid) === 2 || (isImage === true && field.grid.kind === 'uniform');
}

function extentOf(item: Item, plane: Plane): Range[] {
  const lattice = latticeOf(item, plane)?.map((positions) => statistics(positions));
  if (lattice) return lattice.map(({ min, max }) => [min, max]);
  const box = worldBounds([item]);
  return plane.map((axis) => box[axis]);
}

/** The axes of layers in a plane, and how a picture of them is proportioned. */
export interface PlaneLayout extends Axes {
  /** The lengths along x and y that are drawn equally long. */
  readonly units: readonly number[];
  /** The width and height in those units; absent if the picture is stretched to fill its frame. */
  readonly shape?: readonly [width: number, height: number];
}

/** Lays out layers in a plane. The options `xLabel` and `yLabel` name the world's x and y. */
export function layOutPlane(items: readonly Item[], plane: Plane, settings: Settings): PlaneLayout {
  const filled = items.some(coversArea);
  const image = items.find(({ isImage }) => isImage)?.field.grid;
  const pixelSize = image?.kind === 'uniform' ? image.spacing.map(Math.abs) : undefined;
  const extents = items.map((item) => extentOf(item, plane));
  const [x, y] = plane.map((axis, side): Axis => ({
    scale: scaleOver(unite(extents.map((extent) => extent[side])), false, filled ? 0 : 0.03),
    label: [settings.xLabel, settings.yLabel][axis] ?? axisNames[axis],
    whole: pixelSize?.[side] === 1,
    reversed: side === 1 && image !== undefined,
  }));
  const units = settings.aspect === 'auto' && pixelSize ? pixelSize : [1, 1];
  const [width, height] = [x, y].map(({ scale }, side) => (scale.max - scale.min) / units[side]);
  const isTrue = keepsShape([width, height], pixelSize ? ABSURD_IMAGE : ABSURD_FIELD, settings);
  return { x, y, units, shape: isTrue ? [width, height] : undefined };
}

/** The same for a plane shown alone, where the labels belong to the sides of the page, whichever axes those are. */
export function layOutLonePlane(items: readonly Item[], plane: Plane, settings: Settings): PlaneLayout {
  const { x, y, ...proportions } = layOutPlane(items, plane, settings);
  return {
    ...proportions,
    x: { ...x, label: settings.xLabel ?? axisNames[plane[0]] },
    y: { ...y, label: settings.yLabel ?? axisNames[plane[1]] },
  };
}

/** The paints of layers in a plane. Lines over a colour map are in ink, unless their layer chooses otherwise. */
export function paintPlaneLayers(
  items: readonly Item[],
  settings: Settings,
): { layers: Painted[]; keys: Keys } {
  const filled = items.some(coversArea);
  const inInk = (item: Item): boolean =>
    !coversArea(item) &&
    item.color === undefined &&
    !item.rgba &&
    (!item.scalars || (filled && !item.chosen));
  const { paints, keys } = choosePaints(
    items.map((item) => (inInk(item) ? { ...item, scalars: undefined } : item)),
    settings,
  );
  return { layers: items.map((item, i) => ({ item, paint: inInk(item) ? undefined : paints[i] })), keys };
}
