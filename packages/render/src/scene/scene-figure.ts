import type { Field, Range } from '@fieldloom/core';
import { pointBounds, transformNormals, transformPoints } from '@fieldloom/core/internal';
import { parseColor } from '../color/colormaps.js';
import { choosePaints } from '../color/paints.js';
import type { Figure } from '../figure.js';
import type { Item } from '../items.js';
import { drawLabels } from '../labels/draw-labels.js';
import { withGaps } from '../labels/gaps.js';
import { placeLabels } from '../labels/place-labels.js';
import { sightTest } from '../labels/sight.js';
import { toMesh, type Mesh } from '../mesh/mesh.js';
import { rasterizeMeshes } from '../mesh/rasterize.js';
import type { Settings } from '../options.js';
import { snap, type Box } from '../page/box.js';
import { drawPage, warnOfSize } from '../page/page.js';
import { INK, type Style } from '../page/svg.js';
import { unite, worldBounds } from '../shape.js';
import { drawBoxAxes, type BoxAxes } from './box-axes.js';
import { aimCamera, moveCamera, type Camera } from './camera.js';

type View = BoxAxes & { readonly camera: Camera };

function normalsOf({ nodeArrays, transform }: Field, camera: Camera): Float32Array | undefined {
  const values = nodeArrays.find(({ role, components }) => role === 'normals' && components === 3)?.values;
  return values && transformNormals(transform ? transformNormals(values, transform) : values, camera);
}

/** The largest view in which the box and its text fit the region, if there is one. */
function viewWithAxes(
  box: readonly Range[],
  aimed: Camera,
  region: Box,
  style: Style,
  settings: Settings,
): View | undefined {
  const names = [settings.xLabel ?? 'x', settings.yLabel ?? 'y', 'z'];
  const unit = drawBoxAxes(box, names, aimed, style).frame;
  const largest = Math.min(region.width / unit.width, region.height / unit.height, 1e3 * region.width);
  for (let zoom = largest; zoom > 0.35 * largest; zoom *= 0.98) {
    const { outer } = drawBoxAxes(box, names, moveCamera(aimed, zoom, 0, 0), style);
    const [spareX, spareY] = [region.width - outer.width, region.height - outer.height];
    if (Math.min(spareX, spareY) < 2 * style.line) continue;
    const camera = moveCamera(aimed, zoom, region.x + spareX / 2 - outer.x, region.y + spareY / 2 - outer.y);
    return { camera, ...drawBoxAxes(box, names, camera, style) };
  }
  warnOfSize(settings, 'axes');
  return undefined;
}

/** The view in which the data itself fills the region. */
function bareView(meshes: readonly Mesh[], aimed: Camera, region: Box, { line }: Style): View {
  const each = meshes.map(({ points }) => pointBounds(transformPoints(points, aimed)));
  const spans = [0, 1].map((axis) => unite(each.map((ranges) => ranges[axis])));
  const [width, height] = spans.map(([min, max]) => max - min || 1e-3);
  const zoom = Math.max(
    0.5,
    Math.min((region.width - 5 * line) / width, (region.height - 5 * line) / height),
  );
  const x = region.x + (region.width - zoom * width) / 2;
  const y = region.y + (region.height - zoom * height) / 2;
  const frame = { x, y, width: zoom * width, height: zoom * height };
  const [middleX, middleY] = spans.map(([min, max]) => (zoom * (min + max)) / 2 || 0);
  const camera = moveCamera(
    aimed,
    zoom,
    region.x + region.width / 2 - middleX,
    region.y + region.height / 2 - middleY,
  );
  return { camera, svg: '', frame, outer: frame };
}

/** A box around bounds that has some size, even if they hold one point or nothing. */
export function sceneBox(bounds: readonly Range[]): Range[] {
  const box = bounds.map(([min, max]): Range => (min <= max ? [min, max] : [0, 1]));
  return box.some(([min, max]) => min < max) ? box : box.map(([at]) => [at - 1, at + 1]);
}

function isIsolines({ scalars, chosen }: Item, { triangles, segments }: Mesh): boolean {
  if (!scalars || scalars.onCells || chosen || triangles.length > 0 || segments.length === 0) return false;
  return segments.every((node, i) => scalars.values[node] === scalars.values[segments[i ^ 1]]);
}

/** Isolines coloured by level would vanish on the surface that they were traced on, so they are then inked. */
export function inkIsolines(items: readonly Item[], meshes: readonly Mesh[]): Item[] {
  const hasColorMap = items.some(({ scalars }, i) => scalars && meshes[i].triangles.length > 0);
  return items.map((item, i) =>
    hasColorMap && isIsolines(item, meshes[i])
      ? { ...item, scalars: undefined, color: parseColor(INK) }
      : item,
  );
}

/** Surfaces, lines and points in a shaded orthographic view. */
export function sceneFigure(items: readonly Item[], settings: Settings): Figure {
  const meshes = items.map((item) => toMesh(item, settings.limits));
  const { paints, keys } = choosePaints(inkIsolines(items, meshes), settings);
  const box = sceneBox(worldBounds(items));
  const aimed = aimCamera(box, settings);
  return drawPage(keys, settings, (region, style) => {
    const { camera, svg, frame, outer } =
      (settings.axes ? viewWithAxes(box, aimed, region, style, settings) : undefined) ??
      bareView(meshes, aimed, region, style);
    const placed = meshes.map((mesh, i) => ({
      item: items[i],
      mesh,
      page: transformPoints(mesh.points, camera),
      normals: normalsOf(items[i].field, camera),
      paint: paints[i],
      opacity: items[i].opacity,
    }));
    const isVisible = items.some((item) => item.labels) ? sightTest(placed, region, style) : undefined;
    const labels = placeLabels(placed, { matrix: camera, frame: region, style, isVisible }, settings);
    const cleared = placed.map((layer) => ({ ...layer, mesh: withGaps(layer.mesh, layer.page, labels) }));
    const raster = rasterizeMeshes(cleared, snap(region), { style, edgeStrength: settings.edgeStrength });
    return { under: svg, rasters: [raster], over: drawLabels(labels, [raster]), frame, outer };
  });
}
