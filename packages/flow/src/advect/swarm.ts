import type { Limits } from '@fieldloom/core';
import { checkSize, maxBytesOf } from '@fieldloom/core/internal';
import { Particle, stopCodes, type Integrator } from '../integrator.js';

/** A point of a path: x, y, z, the velocity, the time, and the number of the point before it (or -1). */
const pointSize = 8;

/** Where every particle was at one moment. */
export interface Snapshot {
  /** The last point of each path. */
  readonly heads: Int32Array;
  /** Why each had stopped, or 0. */
  readonly stops: Uint8Array;
}

/** Particles that move in step, and the paths that they leave. */
export class Swarm {
  private readonly now: Snapshot;
  private readonly cells: Int32Array;
  private readonly particle = new Particle();
  private readonly limits: Limits | undefined;
  /** The points of all paths, in the order in which they were reached. */
  private points = new Float64Array(0);
  private count = 0;

  constructor(seeds: Float64Array, time: number, limits: Limits | undefined) {
    const size = seeds.length / 3;
    this.limits = limits;
    this.now = { heads: new Int32Array(size).fill(-1), stops: new Uint8Array(size) };
    this.cells = new Int32Array(size).fill(-1);
    this.particle.time = time;
    this.particle.velocity.fill(NaN);
    for (let i = 0; i < size; i++) {
      this.particle.position.set(seeds.subarray(3 * i, 3 * i + 3));
      this.extend(i);
    }
  }

  /** Gives each particle its velocity in a new time step, and stops those that the step has no place for. */
  enter(integrator: Integrator): void {
    const { particle, points, now } = this;
    for (let i = 0; i < now.heads.length; i++) {
      if (now.stops[i] !== 0) continue;
      this.resume(i);
      const obstacle = integrator.locate(particle);
      if (obstacle) now.stops[i] = stopCodes[obstacle];
      else points.set(particle.velocity, pointSize * now.heads[i] + 3);
      this.cells[i] = particle.cell;
    }
  }

  /** Moves every particle on to a time. `onProgress` is told the share of them that is done. */
  advance(integrator: Integrator, time: number, onProgress: (share: number) => void): void {
    const { particle, now } = this;
    let i = 0;
    const onPoint = (): void => this.extend(i);
    for (; i < now.heads.length; i++) {
      if (i % 256 === 0) onProgress(i / now.heads.length);
      if (now.stops[i] !== 0) continue;
      this.resume(i);
      const reason = integrator.advance(particle, time, onPoint);
      if (reason !== 'duration') now.stops[i] = stopCodes[reason];
      this.cells[i] = particle.cell;
    }
  }

  snapshot(): Snapshot {
    return { heads: this.now.heads.slice(), stops: this.now.stops.slice() };
  }

  /** Sets a particle to a point of a path, and returns the point before that. */
  recall(point: number, particle: Particle): number {
    const { points } = this;
    const at = pointSize * point;
    for (let axis = 0; axis < 3; axis++) {
      particle.position[axis] = points[at + axis];
      particle.velocity[axis] = points[at + axis + 3];
    }
    particle.time = points[at + 6];
    return points[at + 7];
  }

  private resume(i: number): void {
    this.recall(this.now.heads[i], this.particle);
    this.particle.cell = this.cells[i];
    this.particle.length = 0;
  }

  private extend(i: number): void {
    const at = pointSize * this.count;
    if (at + pointSize > this.points.length) this.grow();
    const { points, particle } = this;
    for (let axis = 0; axis < 3; axis++) {
      points[at + axis] = particle.position[axis];
      points[at + axis + 3] = particle.velocity[axis];
    }
    points[at + 6] = particle.time;
    points[at + 7] = this.now.heads[i];
    this.now.heads[i] = this.count++;
  }

  private grow(): void {
    checkSize(8 * pointSize * (this.count + 1), 'the paths of the particles', this.limits);
    const room = Math.min(2 * pointSize * (this.count + 512), Math.floor(maxBytesOf(this.limits) / 8));
    const larger = new Float64Array(room);
    larger.set(this.points);
    this.points = larger;
  }
}
