import type { Object3D } from 'three';
import type { Projection } from './projection.js';

/** Hides each label that a nearer one would overlap. */
export function hideCrowdedLabels(world: Object3D, { toScreen }: Projection): void {
  const labels = world.getObjectsByProperty('name', 'label').map((object) => {
    const [x, y, z] = toScreen(object.position.toArray());
    const [width, height] = (object.userData.pixels ?? [0, 0]) as number[];
    return { object, x, y, z, width, height };
  });
  const shown: typeof labels = [];
  for (const label of labels.sort((a, b) => b.z - a.z)) {
    label.object.visible = shown.every(
      ({ x, y, width }) =>
        Math.abs(x - label.x) > (width + label.width) / 2 || Math.abs(y - label.y) > label.height,
    );
    if (label.object.visible) shown.push(label);
  }
}
