import type { Flow } from '../integrator.js';
import type { Sampler } from '../sampler.js';

/** A velocity that changes linearly from one step to the next. Where only one of them has cells, it alone counts. */
export class BlendedFlow implements Flow {
  cell = 0;
  private readonly early: Sampler;
  private readonly late: Sampler;
  private readonly start: number;
  private readonly interval: number;
  private readonly lateVelocity = new Float64Array(3);
  /** The one that holds the point last sampled; the later if both do. */
  private holder: Sampler;

  constructor(early: Sampler, late: Sampler, start: number, end: number) {
    this.early = early;
    this.late = this.holder = late;
    this.start = start;
    this.interval = end - start;
  }

  get cellSize(): number {
    return this.holder.cellSize;
  }

  sample(x: number, y: number, z: number, out: Float64Array, time: number): boolean {
    const { early, late, lateVelocity } = this;
    early.cell = this.cell;
    const inEarly = early.sample(x, y, z, out);
    late.cell = early.cell;
    const inLate = late.sample(x, y, z, lateVelocity);
    this.holder = inLate ? late : early;
    this.cell = late.cell;
    if (!inLate) return inEarly;
    const share = (time - this.start) / this.interval;
    for (let i = 0; i < 3; i++)
      out[i] = inEarly ? out[i] + share * (lateVelocity[i] - out[i]) : lateVelocity[i];
    return true;
  }

  settle(point: Float64Array): void {
    this.holder.settle?.(point);
  }
}
