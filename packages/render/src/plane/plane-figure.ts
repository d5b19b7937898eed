import { transformPoints } from '@fieldloom/core/internal';
import { choosePaints } from '../color/paints.js';
import type { Drawing, Figure } from '../figure.js';
import type { Item } from '../items.js';
import { drawLabels } from '../labels/draw-labels.js';
import { withGaps } from '../labels/gaps.js';
import type { SeenLayer } from '../labels/line-map.js';
import { placeLabels } from '../labels/place-labels.js';
import { toMesh } from '../mesh/mesh.js';
import { rasterizeMeshes } from '../mesh/rasterize.js';
import type { Settings } from '../options.js';
import type { Box } from '../page/box.js';
import { drawPage } from '../page/page.js';
import type { Style } from '../page/svg.js';
import { formatValue } from '../page/ticks.js';
import { axisNames, commonPlane, worldBounds, type Plane } from '../shape.js';
import { pageX, pageY, type Axes } from './axes.js';
import { drawLattice, latticeOf } from './lattice.js';
import { drawPanels, type Panel } from './panels.js';
import {
  coversArea,
  layOutLonePlane,
  layOutPlane,
  paintPlaneLayers,
  type Painted,
  type PlaneLayout,
} from './plane-layout.js';
import { drawVectorLines } from './vector-lines.js';

/** The matrix that takes the world to the page. */
function pageMatrix({ x, y }: Axes, [across, up]: Plane, frame: Box): number[] {
  const matrix = new Array<number>(16).fill(0).with(15, 1);
  matrix[across] = frame.width / (x.scale.max - x.scale.min);
  matrix[3] = pageX(x, frame, 0);
  matrix[4 + up] = ((y.reversed ? 1 : -1) * frame.height) / (y.scale.max - y.scale.min);
  matrix[7] = pageY(y, frame, 0);
  return matrix;
}

function planePanel(
  layers: readonly Painted[],
  plane: Plane,
  { x, y, shape }: PlaneLayout,
  settings: Settings,
): Panel {
  const items = layers.map(({ item }) => item);
  const filled = items.some(coversArea);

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
  return { x, y, shape, draw };
}

/** Layers in one plane. */
export function planeFigure(items: readonly Item[], plane: Plane, settings: Settings): Figure {
  const { layers, keys } = paintPlaneLayers(items, settings);
  const panel = planePanel(layers, plane, layOutLonePlane(items, plane, settings), settings);
  return drawPage(keys, settings, (region, style) => drawPanels([panel], region, style, settings));
}

/** The slices of a volume side by side, to one scale and with one colour bar. */
export function slicesFigure(slices: readonly Item[], settings: Settings): Figure {
  const { paints, keys } = choosePaints(slices, settings);
  const panels = slices.map((item, i): Panel => {
    const plane = commonPlane([item]) ?? [0, 1];
    const normal = 3 - plane[0] - plane[1];
    const caption = `${axisNames[normal]} = ${formatValue(worldBounds([item])[normal][0])}`;
    const layout = layOutPlane([item], plane, settings);
    return { ...planePanel([{ item, paint: paints[i] }], plane, layout, settings), caption };
  });
  const shown = panels.every(({ shape }) => shape)
    ? panels
    : panels.map((panel) => ({ ...panel, shape: undefined }));
  return drawPage(keys, { ...settings, size: settings.size ?? [1440, 540] }, (region, style) =>
    drawPanels(shown, region, style, settings),
  );
}
