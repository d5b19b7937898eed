import type { Field, Image, Range } from '@fieldloom/core';
import type { Layer, RenderOptions } from '@fieldloom/render';
import {
  aimCamera,
  chooseTicks,
  formatValue,
  sceneBox,
  toSettings,
  type Tick,
} from '@fieldloom/render/internal';
import { planScene, type ScenePlan } from '@fieldloom/three/plan';

/** One direction of the box around a scene. */
export interface SceneAxis {
  readonly name: string;
  readonly range: Range;
  readonly ticks: readonly Tick[];
  /** What lengths along it are multiplied by, for the box's longest side to be 1. */
  readonly scale: number;
}

/** Layers ready for the 3D view. */
export interface ScenePresentation {
  readonly view: 'scene';
  readonly plan: ScenePlan;
  readonly axes: readonly SceneAxis[];
  readonly showsAxes: boolean;
  readonly title?: string;
  /** Where the viewer starts, in degrees. */
  readonly azimuth: number;
  readonly elevation: number;
}

/** The length and type size, in pixels, that ticks are chosen for. The view drops some where they crowd. */
const TICK_ROOM = { length: 240, font: 11 };

/** Posting a view of a buffer copies all of the buffer, which may be a whole file. */
function trimmed<T extends Float32Array | Uint32Array>(array: T): T {
  return array.byteLength < array.buffer.byteLength ? (array.slice() as T) : array;
}

function ticksOver([min, max]: Range): Tick[] {
  return min < max
    ? chooseTicks({ min, max, log: false }, TICK_ROOM)
    : [{ fraction: 0, text: formatValue(min) }];
}

/** Does the heavy work of the 3D view. Runs in the worker. */
export function prepareScene(
  layers: readonly (Field | Image | Layer)[],
  options: RenderOptions,
): ScenePresentation {
  const { title, xLabel = 'x', yLabel = 'y', axes = true, azimuth = -60, elevation = 30 } = options;
  const plan = planScene(layers, options);
  const shapes = plan.shapes.map((shape) => ({
    ...shape,
    positions: trimmed(shape.positions),
    indices: trimmed(shape.indices),
    normals: shape.normals && trimmed(shape.normals),
  }));
  const box = sceneBox(plan.bounds);
  // A figure's camera stretches a box whose sides differ absurdly, and so does this view.
  const camera = aimCamera(box, toSettings(options));
  return {
    view: 'scene',
    plan: { ...plan, shapes },
    axes: [xLabel, yLabel, 'z'].map((name, axis) => ({
      name,
      range: box[axis],
      ticks: ticksOver(box[axis]),
      scale: Math.hypot(camera[axis], camera[4 + axis], camera[8 + axis]),
    })),
    showsAxes: axes,
    title,
    azimuth,
    elevation,
  };
}
