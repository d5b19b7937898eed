import type { Matrix } from '@fieldloom/matrix';
import { TOP_DEGREE } from './harmonics.js';
import { SHELLS, shellRadius } from './radial.js';
import { sphereRule } from './sphere-rule.js';

/** Neighbouring shells round an atom that are sampled in the same directions. */
export interface Band {
  readonly firstShell: number;
  readonly shells: number;
  /** All x, then all y, then all z, in bohr from the atom: one direction's shells after another. */
  readonly points: Float32Array;
  /** Turns a shell's samples into coefficients of the harmonics. */
  readonly projector: Matrix;
}

/** Up to each radius in bohr: the circles of latitude, and the highest degree. Most are needed among the neighbours. */
const BANDS = [
  { radius: 0.2, circles: 5, degree: 4 },
  { radius: 0.5, circles: 8, degree: 7 },
  { radius: 0.9, circles: 12, degree: 10 },
  { radius: 1.5, circles: 16, degree: 13 },
  { radius: 5, circles: 19, degree: TOP_DEGREE },
  { radius: Infinity, circles: 15, degree: 12 },
];

/** The points round an atom at which the density is sampled. */
export function samplingBands(): Band[] {
  let end = 1;
  return BANDS.map(({ radius, circles, degree }) => {
    const firstShell = end;
    while (end < SHELLS && shellRadius(end) < radius) end++;
    const shells = end - firstShell;
    const { directions, projector } = sphereRule(circles, degree);
    const points = new Float32Array(directions.length * shells);
    for (let axis = 0, at = 0; axis < 3; axis++)
      for (let from = axis; from < directions.length; from += 3)
        for (let shell = firstShell; shell < end; shell++)
          points[at++] = shellRadius(shell) * directions[from];
    return { firstShell, shells, points, projector };
  });
}
