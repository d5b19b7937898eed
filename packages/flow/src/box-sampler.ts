import type { FloatArray, RectilinearGrid, UniformGrid } from '@fieldloom/core';
import { gridAxes } from '@fieldloom/core/internal';
import { BoxAxis } from './box-axis.js';
import { norm } from './runge-kutta.js';
import type { Sampler } from './sampler.js';

/** How far from a plane grid a point may lie, as a share of the grid's diagonal. */
const THICKNESS = 1e-6;

/** Trilinear interpolation on a uniform or rectilinear grid. */
export class BoxSampler implements Sampler {
  /** A search is as quick from any cell, so this is never read. */
  cell = 0;
  private readonly x: BoxAxis;
  private readonly y: BoxAxis;
  private readonly z: BoxAxis;
  private readonly values: FloatArray;
  /** The point last sampled, then its velocity. */
  private readonly last = new Float64Array(6);

  constructor(grid: UniformGrid | RectilinearGrid, vectors: FloatArray) {
    const axes = gridAxes(grid);
    const thickness = THICKNESS * Math.hypot(...axes.map((axis) => axis[axis.length - 1] - axis[0]));
    this.x = new BoxAxis('x', axes[0], 3, thickness);
    this.y = new BoxAxis('y', axes[1], 3 * axes[0].length, thickness);
    this.z = new BoxAxis('z', axes[2], 3 * axes[0].length * axes[1].length, thickness);
    this.values = vectors;
  }

  /** Measured along the velocity, so that flow along flat cells is not held to their thickness. */
  get cellSize(): number {
    const { last } = this;
    const [x, y, z] = [this.x.reach(last[0]), this.y.reach(last[1]), this.z.reach(last[2])];
    const cellsPerTime = Math.max(Math.abs(last[3]) / x, Math.abs(last[4]) / y, Math.abs(last[5]) / z);
    return norm(last[3], last[4], last[5]) / cellsPerTime || Math.min(x, y, z);
  }

  sample(px: number, py: number, pz: number, out: Float64Array): boolean {
    const { x, y, z, values, last } = this;
    if (!(px >= x.low && px <= x.high) && !x.find(px)) return false;
    if (!(py >= y.low && py <= y.high) && !y.find(py)) return false;
    if (!(pz >= z.low && pz <= z.high) && !z.find(pz)) return false;
    const r = (px - x.low) * x.inverseWidth;
    const s = (py - y.low) * y.inverseWidth;
    const t = (pz - z.low) * z.inverseWidth;
    const right = x.stride;
    const up = y.stride;
    for (let c = 0; c < 3; c++) {
      const near = x.offset + y.offset + z.offset + c;
      const far = near + z.stride;
      const a = values[near] + r * (values[near + right] - values[near]);
      const b = values[near + up] + r * (values[near + up + right] - values[near + up]);
      const d = values[far] + r * (values[far + right] - values[far]);
      const e = values[far + up] + r * (values[far + up + right] - values[far + up]);
      const front = a + s * (b - a);
      out[c] = front + t * (d + s * (e - d) - front);
    }
    last[0] = px;
    last[1] = py;
    last[2] = pz;
    last[3] = out[0] = x.freedom ? out[0] : 0;
    last[4] = out[1] = y.freedom ? out[1] : 0;
    last[5] = out[2] = z.freedom ? out[2] : 0;
    return true;
  }

  settle(point: Float64Array): void {
    const { x, y, z } = this;
    point[0] = Math.min(Math.max(point[0], x.min), x.max);
    point[1] = Math.min(Math.max(point[1], y.min), y.max);
    point[2] = Math.min(Math.max(point[2], z.min), z.max);
  }
}
