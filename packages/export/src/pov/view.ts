import type { FloatArray } from '@fieldloom/core';
import { rounded, vector, type Frame } from './frame.js';

/** Where the camera stands, in degrees. */
export interface Angles {
  readonly azimuth?: number;
  readonly elevation?: number;
}

/** The picture is this much wider than the model. */
const MARGIN = 1.12;

/** Unless told otherwise, a model that lies in a coordinate plane is seen face on, as in a figure. */
function chooseAngles({ azimuth, elevation }: Angles, { sides, size }: Frame): number[] {
  const [flatX, flatY, flatZ] = sides.map(
    (side) => (azimuth ?? elevation) === undefined && side <= 1e-6 * size,
  );
  if (flatZ) return [-90, 90];
  if (flatX || flatY) return [flatY ? -90 : 0, 0];
  return [azimuth ?? -60, elevation ?? 30];
}

/** The middle and the length of the model along a direction. */
function spanAlong([x, y, z]: number[], lists: readonly FloatArray[]): [middle: number, length: number] {
  let [min, max] = [Infinity, -Infinity];
  for (const points of lists) {
    for (let i = 0; i < points.length; i += 3) {
      const place = x * points[i] + y * points[i + 1] + z * points[i + 2];
      if (place < min) min = place;
      if (place > max) max = place;
    }
  }
  return min <= max ? [(min + max) / 2, max - min] : [0, 0];
}

/**
 * An orthographic camera that takes in the points, and two lights beside it. `padding` is how far anything
 * reaches past them; `aspect` is an expression for the picture's width over its height.
 */
export function viewLines(
  lists: readonly FloatArray[],
  frame: Frame,
  { padding, aspect, ...angles }: Angles & { padding: number; aspect: string },
): string[] {
  const [turn, tilt] = chooseAngles(angles, frame).map((degrees) => ((degrees % 360) * Math.PI) / 180);
  const right = [-Math.sin(turn), Math.cos(turn), 0];
  const up = [-Math.sin(tilt) * Math.cos(turn), -Math.sin(tilt) * Math.sin(turn), Math.cos(tilt)];
  const near = [Math.cos(tilt) * Math.cos(turn), Math.cos(tilt) * Math.sin(turn), Math.sin(tilt)];
  const spans = [right, up, near].map((direction) => spanAlong(direction, lists));
  const toWorld = ([across, above, before]: number[]): number[] =>
    right.map((_, axis) => across * right[axis] + above * up[axis] + before * near[axis]);
  const reach = frame.size + 2 * padding;
  /** A place so many sizes of the model from its middle. */
  const at = (...offsets: number[]): string =>
    vector(rounded(toWorld(offsets.map((offset, i) => spans[i][0] + offset * reach)), frame.steps));
  const [width, height] = spans.map(([, length]) =>
    (MARGIN * Math.max(length + 2 * padding, frame.size / 20)).toPrecision(5),
  );
  return [
    `#declare Aspect = ${aspect};`,
    `#declare Height = max(${height}, ${width} / Aspect);`,
    'camera {',
    '  orthographic',
    `  location ${at(0, 0, 2)}`,
    '  right <-Height * Aspect,0,0> // Negative, for right-handed axes.',
    '  up <0,Height,0>',
    `  sky ${up[2] > 0.01 ? '<0,0,1>' : vector(rounded(up, 1e6))}`,
    `  look_at ${at(0, 0, 0)}`,
    '}',
    `light_source { ${at(-8.4, 11.4, 14.1)} color rgb 0.6 shadowless }`,
    `light_source { ${at(0, 0, 20)} color rgb 0.4 shadowless }`,
  ];
}
