import type { FloatArray } from '@fieldloom/core';

/** Numbers per step of a spine: its unit direction, its length, and a unit vector across it. */
export const STEP = 7;

/**
 * Fills `steps` for the spine through `nodes[from]` to `nodes[to - 1]`. The vector across is carried from step to step
 * by the least rotation, so it never twists. Returns, for a loop, the angle by which it has turned on its return.
 */
export function fillSteps(
  points: FloatArray,
  nodes: Uint32Array,
  from: number,
  to: number,
  closed: boolean,
  steps: Float64Array,
): number {
  let [ux, uy, uz] = [0, 0, 0];
  const rings = to - from;
  // A loop takes its first step again, to see how the vector comes back.
  for (let i = 0, at = 0; i < (closed ? rings + 1 : rings - 1); i++, at += STEP) {
    const a = 3 * nodes[from + (i < rings ? i : 0)];
    const b = 3 * nodes[from + (i + 1 < rings ? i + 1 : i + 1 - rings)];
    let x = points[b] - points[a];
    let y = points[b + 1] - points[a + 1];
    let z = points[b + 2] - points[a + 2];
    const length = Math.sqrt(x * x + y * y + z * z);
    x /= length;
    y /= length;
    z /= length;
    if (i === 0) {
      // Level where it can be, so that a line in the x-y plane has a symmetrical tube.
      const level = Math.hypot(x, y);
      ux = level > 1e-3 ? -y / level : z / Math.hypot(x, z);
      uy = level > 1e-3 ? x / level : 0;
      uz = level > 1e-3 ? 0 : -x / Math.hypot(x, z);
    } else {
      // The least rotation is a reflection in the plane that halves the bend.
      const tx = x + steps[at - STEP];
      const ty = y + steps[at - STEP + 1];
      const tz = z + steps[at - STEP + 2];
      const share = (2 * (ux * tx + uy * ty + uz * tz)) / (tx * tx + ty * ty + tz * tz);
      ux -= share * tx;
      uy -= share * ty;
      uz -= share * tz;
    }
    steps[at] = x;
    steps[at + 1] = y;
    steps[at + 2] = z;
    steps[at + 3] = length;
    steps[at + 4] = ux;
    steps[at + 5] = uy;
    steps[at + 6] = uz;
  }
  if (!closed) return 0;
  const [x, y, z, , sx, sy, sz] = steps;
  return Math.atan2(
    x * (sy * uz - sz * uy) + y * (sz * ux - sx * uz) + z * (sx * uy - sy * ux),
    sx * ux + sy * uy + sz * uz,
  );
}
