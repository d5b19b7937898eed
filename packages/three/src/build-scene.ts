import { optionError } from '@fieldloom/core/internal';
import type { Layers } from '@fieldloom/render';
import { Object3D } from 'three';
import { fieldGroup, type FieldGroup } from './field-group.js';
import { planScene } from './plan/plan-scene.js';
import type { PlanSceneOptions, ScenePlan } from './plan/types.js';
import { shapeObject } from './shape-object.js';
import { textSprites } from './text-sprite.js';

/** How points, lines and labels look. */
export interface BuildSceneOptions {
  /** The width of a point, in CSS pixels. Default: 6. */
  readonly pointSize?: number;
  /** In CSS pixels. Above 1, lines are `LineSegments2`, with buffers of their own. Default: 1. */
  readonly lineWidth?: number;
  /** Makes the object for a label, which is then moved into place. Default: a sprite, or with no canvas an empty object. */
  readonly createLabel?: (text: string) => Object3D;
}

/** Makes the objects of a plan from `planScene`. This is quick, since they use the plan's arrays as they are. */
export function buildScene(plan: ScenePlan, options: BuildSceneOptions = {}): FieldGroup {
  const { pointSize = 6, lineWidth = 1, createLabel } = options;
  for (const [name, size] of Object.entries({ pointSize, lineWidth }))
    if (!(Number.isFinite(size) && size > 0)) throw optionError(name, size, 'a number above 0');
  const spriteOf = textSprites();
  const labels = plan.labels.map((label) => {
    const object = createLabel ? createLabel(label.text) : (spriteOf(label) ?? new Object3D());
    object.name = 'label';
    object.userData.text = label.text;
    object.position.set(...label.position);
    return object;
  });
  return fieldGroup(
    [...plan.shapes.map((shape) => shapeObject(shape, { pointSize, lineWidth })), ...labels],
    plan,
  );
}

/**
 * Fields and images as three.js objects, in the colours that a figure of them has. Surfaces need a light.
 * Buffers may be the fields' own arrays, so copy them before you change them.
 *
 * @example
 * scene.add(toObject3D([{ data: surface, opacity: 0.5 }, streamlines], { colormap: 'magma' }));
 */
export function toObject3D(layers: Layers, options: PlanSceneOptions & BuildSceneOptions = {}): FieldGroup {
  return buildScene(planScene(layers, options), options);
}
