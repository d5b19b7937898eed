type Vector = readonly number[];

/** For l = 0, 1 and 2, each function's parts along the bond's σ, π, π′, δ and δ′ functions. */
export type BondFrame = readonly (readonly Vector[])[];

/** The five d harmonics over √15, as symmetric bilinear forms: u = v gives their values. */
function dForms([ux, uy, uz]: Vector, [vx, vy, vz]: Vector): number[] {
  return [
    (ux * vx - uy * vy) / 2,
    (ux * vz + uz * vx) / 2,
    (2 * uz * vz - ux * vx - uy * vy) / Math.sqrt(12),
    (uy * vz + uz * vy) / 2,
    (ux * vy + uy * vx) / 2,
  ];
}

/** Resolves the functions up to `highest` l along a bond with the unit direction `w`. */
export function bondFrame(w: Vector, highest: number): BondFrame {
  const [x, y, z] = w;
  const sign = z < 0 ? -1 : 1;
  const k = -1 / (sign + z);
  // The x and y axes, reflected by the mirror that takes the z axis onto the bond.
  const u = [1 + sign * k * x * x, sign * k * x * y, -sign * x];
  const v = [sign * k * x * y, 1 + sign * k * y * y, -sign * y];
  const frame = [[[1]], w.map((along, i) => [along, u[i], v[i]])];
  if (highest < 2) return frame;
  const [ww, uw, vw, uu, vv, uv] = [[w, w], [u, w], [v, w], [u, u], [v, v], [u, v]].map(([a, b]) => dForms(a, b)); // prettier-ignore
  return [
    ...frame,
    ww.map((along, i) => [Math.sqrt(3) * along, 2 * uw[i], 2 * vw[i], uu[i] - vv[i], 2 * uv[i]]),
  ];
}
