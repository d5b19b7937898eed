/** x, y and z. */
export type Vector = readonly number[];

const axes = [0, 1, 2];

/** The weights of the two ends and of the two tangents. */
function weights(t: number): number[] {
  return [(2 * t - 3) * t * t + 1, (3 - 2 * t) * t * t, (t - 1) * (t - 1) * t, (t - 1) * t * t];
}

/** The derivatives of the weights. */
function slopes(t: number): number[] {
  return [6 * t * (t - 1), 6 * t * (1 - t), (3 * t - 1) * (t - 1), (3 * t - 2) * t];
}

function blend(patch: Float64Array, alongS: number[], alongT: number[]): Vector {
  return axes.map((axis) => {
    let sum = 0;
    for (let i = 0; i < 16; i++) sum += alongS[i >> 2] * alongT[i & 3] * patch[16 * axis + i];
    return sum;
  });
}

/** The point of a cubic curve at `t`, from 0 to 1. */
export function curvePoint(curve: Float64Array, t: number): Vector {
  const along = weights(t);
  return axes.map((axis) => along.reduce((sum, weight, i) => sum + weight * curve[4 * axis + i], 0));
}

/** The point of a bicubic patch at `s` and `t`, each from 0 to 1. */
export function patchPoint(patch: Float64Array, s: number, t: number): Vector {
  return blend(patch, weights(s), weights(t));
}

/** The unit normal of a patch. Where a side has shrunk to a point, it is taken a little further in. */
export function patchNormal(patch: Float64Array, s: number, t: number): Vector {
  for (const inset of [0, 0.002, 0.1]) {
    const [innerS, innerT] = [s, t].map((value) => Math.min(Math.max(value, inset), 1 - inset));
    const u = blend(patch, slopes(innerS), weights(innerT));
    const v = blend(patch, weights(innerS), slopes(innerT));
    const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    const length = Math.hypot(...normal);
    // Coefficients have single precision, so a shorter normal may be only their rounding.
    const noise = inset < 0.1 ? 1e-4 * Math.hypot(...u, ...v) ** 2 : 0;
    if (length > noise) return normal.map((value) => value / length);
  }
  return [0, 0, 1];
}
