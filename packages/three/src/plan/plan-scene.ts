import type { Layers } from '@fieldloom/render';
import {
  choosePaints,
  commonPlane,
  inkIsolines,
  isBlank,
  isVolume,
  middleSlices,
  openSolids,
  outline,
  straighten,
  toItems,
  toMesh,
  toSettings,
  withSpareNodes,
  worldBounds,
  type Item,
  type Mesh,
  type Settings,
} from '@fieldloom/render/internal';
import { toColorKey } from './coloring.js';
import { isPlaced } from './positions.js';
import { cellShapes, edgeShapes } from './shapes.js';
import { isSheet, sheetColoring, sheetFrame } from './sheet.js';
import type { Label, PlanSceneOptions, Point, ScenePlan } from './types.js';

/** Each label is an object of its own, and more than this could not be read anyway. */
const MAX_LABELS = 1000;

const EDGE_OPACITY = { asked: 0.6, faint: 0.3 };

/** A volume alone shows its middle slices. Beside other layers they would be in the way, so its outline stands for it. */
function openVolumes(items: readonly Item[], { warn }: Settings): Item[] {
  const outlined = items.map((item) => (isVolume(item) ? outline(item) : item));
  if (!items.every(isVolume)) return outlined;
  if (items.length > 1) warn('ignored', 'Of several volumes, only the first is sliced.');
  return [...middleSlices(items[0]), ...outlined];
}

function edgeOpacity(items: readonly Item[], { edges }: Settings): number {
  if (edges !== undefined) return edges ? EDGE_OPACITY.asked : 0;
  return items.length === 1 && isBlank(items[0], commonPlane(items)) ? EDGE_OPACITY.faint : 0;
}

function pointAt(values: ArrayLike<number>, node: number): Point {
  return [values[3 * node], values[3 * node + 1], values[3 * node + 2]];
}

function labelsOf({ labels }: Item, { points }: Mesh): Label[] {
  return (labels?.texts ?? []).flatMap((text, node) => {
    if (!text || !isPlaced(points, node)) return [];
    return {
      text,
      position: pointAt(points, node),
      direction: labels?.directions && pointAt(labels.directions, node),
    };
  });
}

/**
 * The heavy half of `toObject3D`: outer faces, slices, normals and colours. It does not load three.js, and its
 * result is plain data, so it can run in a worker. `buildScene` is the other half.
 *
 * @example
 * postMessage(planScene([volume, isosurface(volume, { levels: [0.5] })]));
 */
export function planScene(layers: Layers, options: PlanSceneOptions = {}): ScenePlan {
  const settings = toSettings(options);
  const solved = openSolids(toItems(layers, settings), settings).map(straighten).flatMap(withSpareNodes);
  const items = openVolumes(solved, settings);
  const edges = edgeOpacity(items, settings);
  const drawn = items.map((item) => (!edges && isSheet(item) ? sheetFrame(item) : item));
  const meshes = drawn.map((item) => toMesh(item, settings.limits));
  const { paints, keys } = choosePaints(inkIsolines(items, meshes), settings);

  const shapes = drawn.flatMap((item, i) => {
    if (item !== items[i]) {
      const coloring = sheetColoring(items[i], paints[i]);
      return cellShapes(item, meshes[i], { kind: 'fixed', color: 0 }).map((shape) => ({
        ...shape,
        coloring,
      }));
    }
    const sides = edges ? edgeShapes(meshes[i], edges * (item.opacity ?? 1)) : [];
    return [...cellShapes(item, meshes[i], paints[i]), ...sides];
  });
  const labels = items.flatMap((item, i) => labelsOf(item, meshes[i]));
  if (labels.length > MAX_LABELS)
    settings.warn('ignored', `Of ${labels.length} labels, only the first ${MAX_LABELS} are drawn.`);
  return { bounds: worldBounds(items), key: toColorKey(keys), shapes, labels: labels.slice(0, MAX_LABELS) };
}
