import { statistics, type Range } from '@fieldloom/core';
import { gridDimension, transformPoints } from '@fieldloom/core/internal';
import { choosePaints, type Paint } from '../color/paints.js';
import type { Drawing, Figure } from '../figure.js';
import type { Item } from '../items.js';
import { drawLabels } from '../labels/draw-labels.js';
import { withGaps } from '../labels/gaps.js';
import type { SeenLayer } from '../labels/line-map.js';
import { placeLabels } from '../labels/place-labels.js';
import { toMesh } from '../mesh/mesh.js';
import { rasterizeMeshes } from '../mesh/rasterize.js';
import { keepsShape, type Settings } from '../options.js';
import type { Box } from '../page/box.js';
import { drawPage } from '../page/page.js';
import type { Style } from '../page/svg.js';
import { formatValue } from '../page/ticks.js';
import { scaleOver } from '../scale.js';
import { axisNames, commonPlane, unite, worldBounds, type Plane } from '../shape.js';
import { pageX, pageY, type Axes, type Axis } from './axes.js';
import { drawLattice, latticeOf } from './lattice.js';
import { drawPanels, type Panel } from './panels.js';
import { drawVectorLines } from './vector-lines.js';

/** Past these ratios of its sides, a picture is stretched to fill the figure. */
const ABSURD_FIELD = 10;
const ABSURD_IMAGE = 32;

/** A layer with its paint; lines with none are in ink. */
interface Painted {
  readonly item: Item;
  readonly paint?: Paint;
}

function coversArea({ field, isImage }: Item): boolean {
  return gridDimension(field.grid) === 2 || (isImage === true && field.grid.kind === 'uniform');
}

function extentOf(item: Item, plane: Plane): Range[] {
  const lattice = latticeOf(item, plane)?.map((positions) => statistics(positions));
  if (lattice) return lattice.map(({ min, max }) => [min, max]);
  const box = worldBounds([item]);
  return plane.map((axis) => box[axis]);
}

/** The matrix that takes the world to the page. */
function pageMatrix({ x, y }: Axes, [across, up]: Plane, frame: Box): number[] {
  const matrix = new Array<number>(16).fill(0).with(15, 1);
  matrix[across] = frame.width / (x.scale.max - x.scale.min);
  matrix[3] = pageX(x, frame, 0);
  matrix[4 + up] = ((y.reversed ? 1 : -1) * frame.height) / (y.scale.max - y.scale.min);
  matrix[7] = pageY(y, frame, 0);
  return matrix;
}

function planePanel(layers: readonly Painted[], plane: Plane, settings: Settings): Panel {
  const items = layers.map(({ item }) => item);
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

  const draw = (frame: Box, style: Style): Drawing => {
    const matrix = pageMatrix({ x, y }, plane, frame);
    const lattices = layers.map(({ item, paint }) => paint && latticeOf(item, plane));
    const seen = new Map<Item, SeenLayer>();
    for (const item of items.filter((_, i) => !lattices[i])) {
      const mesh = toMesh(item, settings.limits);
      seen.set(item, { item, mesh, page: transformPoints(mesh.points, matrix) });
    }
    const labels = placeLabels([...seen.values()], { matrix, frame, style }, settings);
    const drawings = layers.map(({ item, paint }, i): Drawing => {
      const lattice = lattices[i];
      if (lattice && paint)
        return drawLattice(item, lattice, paint, { x, y, frame, style, edges: settings.edges });
      const { mesh, page } = seen.get(item) as SeenLayer;
      const hasFaces = paint && mesh.triangles.length > 0;
      const look = { style, edgeStrength: settings.edgeStrength, flat: true };
      return {
        rasters: hasFaces ? [rasterizeMeshes([{ mesh, page, paint }], frame, look)] : [],
        over: drawVectorLines(withGaps(mesh, page, labels), page, paint, filled, style),
      };
    });
    const rasters = drawings.flatMap((drawing) => drawing.rasters);
    return { rasters, over: drawings.map(({ over }) => over).join('') + drawLabels(labels, rasters) };
  };
  return {
    x,
    y,
    shape: keepsShape([width, height], pixelSize ? ABSURD_IMAGE : ABSURD_FIELD, settings)
      ? [width, height]
      : undefined,
    draw,
  };
}

/** Layers in one plane. Lines over a colour map are in ink, unless their layer chooses otherwise. */
export function planeFigure(items: readonly Item[], plane: Plane, settings: Settings): Figure {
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
  const layers = items.map((item, i) => ({ item, paint: inInk(item) ? undefined : paints[i] }));
  // In a lone plane, the labels belong to the sides of the page, whichever axes those are.
  const panel = planePanel(layers, plane, settings);
  const x = { ...panel.x, label: settings.xLabel ?? axisNames[plane[0]] };
  const y = { ...panel.y, label: settings.yLabel ?? axisNames[plane[1]] };
  return drawPage(keys, settings, (region, style) =>
    drawPanels([{ ...panel, x, y }], region, style, settings),
  );
}

/** The slices of a volume side by side, to one scale and with one colour bar. */
export function slicesFigure(slices: readonly Item[], settings: Settings): Figure {
  const { paints, keys } = choosePaints(slices, settings);
  const panels = slices.map((item, i): Panel => {
    const plane = commonPlane([item]) ?? [0, 1];
    const normal = 3 - plane[0] - plane[1];
    const caption = `${axisNames[normal]} = ${formatValue(worldBounds([item])[normal][0])}`;
    return { ...planePanel([{ item, paint: paints[i] }], plane, settings), caption };
  });
  const shown = panels.every(({ shape }) => shape)
    ? panels
    : panels.map((panel) => ({ ...panel, shape: undefined }));
  return drawPage(keys, { ...settings, size: settings.size ?? [1440, 540] }, (region, style) =>
    drawPanels(shown, region, style, settings),
  );
}
