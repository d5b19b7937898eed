import type { FloatArray, RunOptions } from '@fieldloom/core';
import { fillSteps, STEP } from './tube-frames.js';
import type { Spines } from './tube-spines.js';

/** What tubes are swept from, and the arrays that receive their rings. */
export interface Sweep {
  readonly centers: FloatArray;
  readonly spines: Spines;
  /** The radius at a node is `scale` times its entry here, if there are any. */
  readonly radii: Float64Array | undefined;
  readonly scale: number;
  readonly facets: number;
  readonly points: FloatArray;
  readonly normals: Float32Array;
}

/** Inside a bend tighter than its radius a tube folds over. Its normals there still look outward. */
const LEAST_STRETCH = 0.05;

/** Writes the rings of one spine. `twist` is the angle to add per unit of length. */
function writeRings(
  sweep: Sweep,
  spine: number,
  steps: Float64Array,
  circle: Float64Array,
  twist: number,
): void {
  const { centers, radii, scale, facets, points, normals } = sweep;
  const { nodes, offsets } = sweep.spines;
  const from = offsets[spine];
  const last = offsets[spine + 1] - from - 1;
  const closed = sweep.spines.closed[spine];
  for (let i = 0, at = 3 * facets * from, angle = 0; i <= last; i++) {
    // The steps into and out of the ring; at an open end they are the same one.
    const into = i > 0 ? i - 1 : closed ? last : 0;
    const out = i < last || closed ? i : last - 1;
    const a = STEP * into;
    const b = STEP * out;
    let tx = steps[a] + steps[b];
    let ty = steps[a + 1] + steps[b + 1];
    let tz = steps[a + 2] + steps[b + 2];
    const sum = Math.sqrt(tx * tx + ty * ty + tz * tz);
    tx /= sum;
    ty /= sum;
    tz /= sum;
    const share = (steps[b + 4] * tx + steps[b + 5] * ty + steps[b + 6] * tz) / (1 + sum / 2);
    let ux = steps[b + 4] - share * (steps[b] + tx);
    let uy = steps[b + 5] - share * (steps[b + 1] + ty);
    let uz = steps[b + 6] - share * (steps[b + 2] + tz);
    if (twist !== 0) {
      const cos = Math.cos(angle);
      const sin = Math.sin(angle);
      const x = cos * ux + sin * (ty * uz - tz * uy);
      const y = cos * uy + sin * (tz * ux - tx * uz);
      uz = cos * uz + sin * (tx * uy - ty * ux);
      ux = x;
      uy = y;
      angle += twist * steps[b + 3];
    }
    const vx = ty * uz - tz * uy;
    const vy = tz * ux - tx * uz;
    const vz = tx * uy - ty * ux;

    const node = nodes[from + i];
    const cx = centers[3 * node];
    const cy = centers[3 * node + 1];
    const cz = centers[3 * node + 2];
    let radius = scale;
    let slope = 0;
    let bendU = 0;
    let bendV = 0;
    if (radii) {
      radius *= radii[node];
      const before = steps[a + 3];
      const after = steps[b + 3];
      const riseIn = radii[nodes[from + (into < last ? into + 1 : 0)]] - radii[nodes[from + into]];
      const riseOut = radii[nodes[from + (out < last ? out + 1 : 0)]] - radii[nodes[from + out]];
      // The slope of the parabola through three radii, and the radius times the curvature.
      slope = (scale * ((riseIn * after) / before + (riseOut * before) / after)) / (before + after);
      const bend = (2 * radius) / (before + after);
      const x = steps[b] - steps[a];
      const y = steps[b + 1] - steps[a + 1];
      const z = steps[b + 2] - steps[a + 2];
      bendU = bend * (x * ux + y * uy + z * uz);
      bendV = bend * (x * vx + y * vy + z * vz);
    }
    const sign = radius < 0 ? -1 : 1;
    for (let facet = 0; facet < facets; facet++, at += 3) {
      const cos = circle[2 * facet];
      const sin = circle[2 * facet + 1];
      const x = cos * ux + sin * vx;
      const y = cos * uy + sin * vy;
      const z = cos * uz + sin * vz;
      points[at] = cx + radius * x;
      points[at + 1] = cy + radius * y;
      points[at + 2] = cz + radius * z;
      let radial = sign;
      let axial = 0;
      if (slope !== 0) {
        // The normal of c + r e is (1 - r k.e) e - r' t, where k is the curvature.
        const stretch = Math.max(1 - cos * bendU - sin * bendV, LEAST_STRETCH);
        const unit = sign / Math.sqrt(stretch * stretch + slope * slope);
        radial = unit * stretch;
        axial = unit * slope;
      }
      normals[at] = radial * x - axial * tx;
      normals[at + 1] = radial * y - axial * ty;
      normals[at + 2] = radial * z - axial * tz;
    }
  }
}

/** Copies a ring to vertex `to`, with normals along `way` times the step that starts at `steps[step]`. */
function writeCap(
  { facets, points, normals }: Sweep,
  ring: number,
  to: number,
  steps: Float64Array,
  step: number,
  way: number,
): void {
  points.copyWithin(3 * to, 3 * facets * ring, 3 * facets * (ring + 1));
  for (let i = 0; i < 3 * facets; i++) normals[3 * to + i] = way * steps[step + (i % 3)];
}

/**
 * Writes a ring for each entry of the spines and then, if asked, two caps for each open spine. Returns, for each
 * spine, how many facets round the first ring lies from the last: a loop that joins so twists by half a facet at most.
 */
export function sweepRings(sweep: Sweep, caps: boolean, { onProgress }: RunOptions): number[] {
  const { centers, facets } = sweep;
  const { nodes, offsets, closed } = sweep.spines;
  const facetAngle = (2 * Math.PI) / facets;
  const circle = new Float64Array(2 * facets).map((_, i) =>
    (i % 2 ? Math.sin : Math.cos)((i >> 1) * facetAngle),
  );
  const longest = closed.reduce((most, _, spine) => Math.max(most, offsets[spine + 1] - offsets[spine]), 0);
  const steps = new Float64Array(STEP * (longest + 1));
  let cap = facets * nodes.length;
  return closed.map((isLoop, spine) => {
    const [from, to] = [offsets[spine], offsets[spine + 1]];
    const turned = fillSteps(centers, nodes, from, to, isLoop, steps);
    const shift = Math.round(turned / facetAngle);
    let length = 0;
    if (isLoop) for (let i = 0; i < to - from; i++) length += steps[STEP * i + 3];
    writeRings(sweep, spine, steps, circle, isLoop ? (shift * facetAngle - turned) / length : 0);
    if (caps && !isLoop) {
      writeCap(sweep, from, cap, steps, 0, -1);
      writeCap(sweep, to - 1, cap + facets, steps, STEP * (to - from - 2), 1);
      cap += 2 * facets;
    }
    if (to >>> 16 !== from >>> 16) onProgress?.(to / nodes.length);
    return (shift + facets) % facets;
  });
}
