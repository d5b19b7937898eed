import type { Range } from '@fieldloom/core';
import { keepsShape, type Settings } from '../options.js';
import { extendedAxes } from '../shape.js';

/** Past this ratio of its sides, a box is stretched to a cube. Rods and plates are real shapes, so it is high. */
const ABSURD_BOX = 200;

/** An orthographic view: an affine 4 x 4 matrix from the world to x right, y down and z towards the viewer. */
export type Camera = readonly number[];

/** The view of a box from the azimuth and elevation. The box's centre goes to 0 and its longest side is 1 long. */
export function aimCamera(box: readonly Range[], settings: Settings): Camera {
  const { azimuth = -60, elevation = 30 } = settings;
  const [turn, tilt] = [azimuth, elevation].map((degrees) => ((degrees % 360) * Math.PI) / 180);
  const right = [-Math.sin(turn), Math.cos(turn), 0];
  const down = [Math.sin(tilt) * Math.cos(turn), Math.sin(tilt) * Math.sin(turn), -Math.cos(tilt)];
  const near = [Math.cos(tilt) * Math.cos(turn), Math.cos(tilt) * Math.sin(turn), Math.sin(tilt)];

  const sides = box.map(([min, max]) => max - min);
  const extended = extendedAxes(box);
  const equal = keepsShape(
    extended.map((axis) => sides[axis]),
    ABSURD_BOX,
    settings,
  );
  const units = sides.map((side, axis) =>
    !equal && extended.includes(axis) ? side : Math.max(...sides) || 1,
  );
  const rows = [right, down, near].flatMap((direction) => {
    const row = direction.map((component, axis) => component / units[axis]);
    return [...row, -row.reduce((sum, factor, axis) => sum + factor * (box[axis][0] + sides[axis] / 2), 0)];
  });
  return [...rows, 0, 0, 0, 1];
}

/** The camera's picture enlarged by `zoom`, then moved by x and y. */
export function moveCamera(camera: Camera, zoom: number, x: number, y: number): Camera {
  return camera.map((entry, i) => (i < 12 ? zoom * entry + (i === 3 ? x : i === 7 ? y : 0) : entry));
}
