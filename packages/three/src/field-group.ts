import type { Range } from '@fieldloom/core';
import { Group, type InstancedMesh, type Material, type Mesh, type Object3D, type Texture } from 'three';
import type { ColorKey } from './plan/types.js';

/** The objects that show some data, in its world coordinates. */
export interface FieldGroup extends Group {
  /** The ranges of x, y and z over the data; NaN if there is none. */
  readonly bounds: readonly Range[];
  readonly key: ColorKey;
}

/** Objects in a group that knows their bounds and colours. */
export function fieldGroup(
  children: readonly Object3D[],
  { bounds, key }: Pick<FieldGroup, 'bounds' | 'key'>,
): FieldGroup {
  const group = Object.assign(new Group(), { bounds, key });
  for (const child of children) group.add(child);
  return group;
}

/** Takes an object out of its scene, and frees the buffers, materials and colour textures that the GPU holds for it. */
export function disposeObject(object: Object3D): void {
  object.removeFromParent();
  object.traverse((part) => {
    const { geometry, material = [] } = part as Partial<Mesh>;
    // All sprites share one geometry, which belongs to three.js.
    if (!('isSprite' in part)) geometry?.dispose();
    if ('isInstancedMesh' in part) (part as InstancedMesh).dispose();
    for (const each of [material].flat() as (Material & { map?: Texture | null })[]) {
      each.map?.dispose();
      each.dispose();
    }
  });
}
