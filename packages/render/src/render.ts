import { FieldloomError, statistics } from '@fieldloom/core';
import { figureToPng, figureToSvg, type Figure } from './figure.js';
import { toItems, type Item } from './items.js';
import { straighten } from './mesh/curved.js';
import { toSettings, type Layers, type RenderOptions, type Settings } from './options.js';
import { linePlot } from './plane/line-plot.js';
import { planeFigure, slicesFigure } from './plane/plane-figure.js';
import type { Rasterizer } from './rasterizer.js';
import { isConstant } from './scale.js';
import { sceneFigure } from './scene/scene-figure.js';
import { commonPlane, isSeries, isVolume, type Plane } from './shape.js';
import { openSolids } from './solids.js';
import { withSpareNodes } from './spare-nodes.js';
import { middleSlices, outline } from './volume.js';

const FAINT_EDGES = 0.5;

/** Whether a layer is a solid or flat mesh that would be one blank patch of colour without its edges. */
export function isBlank({ field, isSolid, scalars, rgba, color }: Item, plane: Plane | undefined): boolean {
  if (field.grid.kind !== 'unstructured' || !(isSolid || plane) || rgba || color !== undefined) return false;
  const { min, max } = statistics(scalars?.values ?? [0]);
  return isConstant([min, max]);
}

function wantsView({ azimuth, elevation }: Settings): boolean {
  return azimuth !== undefined || elevation !== undefined;
}

function volumeFigure([volume, ...others]: readonly Item[], settings: Settings): Figure {
  if (others.length > 0) settings.warn('ignored', 'Of several volumes, only the first is drawn.');
  const slices = middleSlices(volume);
  return !wantsView(settings) && slices.every((slice) => commonPlane([slice]))
    ? slicesFigure(slices, settings)
    : sceneFigure([...slices, outline(volume)], settings);
}

/** Chooses the kind of figure that suits the layers. */
function drawFigure(layers: Layers, options: RenderOptions): Figure {
  const settings = toSettings(options);
  const items = openSolids(toItems(layers, settings), settings).map(straighten).flatMap(withSpareNodes);
  if (items.every(isSeries)) return linePlot(items, settings);
  if (items.every(isVolume)) return volumeFigure(items, settings);
  const plane = wantsView(settings) || items.some(isVolume) ? undefined : commonPlane(items);
  const blank = settings.edges === undefined && items.length === 1 && isBlank(items[0], plane);
  const look = blank ? { ...settings, edgeStrength: FAINT_EDGES } : settings;
  if (plane) return planeFigure(items, plane, look);
  return sceneFigure(
    items.map((item) => (isVolume(item) ? outline(item) : item)),
    look,
  );
}

/**
 * A figure as an SVG document: a line plot, a colour map, a volume's middle slices or a shaded 3D view,
 * as the data suggests. Text, axes and lines in a plane are vectors; colour maps and 3D views are embedded pixels.
 *
 * @example
 * const svg = renderSvg([field, isolines(field, { count: 8 })], { title: 'Band edge' });
 */
export function renderSvg(layers: Layers, options: RenderOptions = {}): string {
  return figureToSvg(drawFigure(layers, options));
}

/**
 * The figure that {@link renderSvg} draws, as the bytes of a PNG file.
 *
 * @example
 * const png = renderPng(surface, await loadRasterizer(), { azimuth: 20, size: [1600, 1200] });
 */
export function renderPng(layers: Layers, rasterizer: Rasterizer, options: RenderOptions = {}): Uint8Array {
  if (typeof rasterizer?.rasterize !== 'function') {
    const reason = 'the second argument must be a rasterizer: await loadRasterizer() or createRasterizer().';
    throw new FieldloomError('bad-option', reason);
  }
  return figureToPng(drawFigure(layers, options), rasterizer);
}
