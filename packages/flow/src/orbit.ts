import type { Particle } from './integrator.js';
import { norm } from './runge-kutta.js';

/** A line has closed if it misses its seed by less than these shares of its last step and of its length. */
const MISS_PER_STEP = 0.02;
const MISS_PER_LENGTH = 2e-4;

/** Watches for a line's return to its seed. */
export class OrbitWatch {
  private readonly seed = new Float64Array(3);
  private readonly seedVelocity = new Float64Array(3);
  private readonly before = new Float64Array(3);
  private readonly velocityBefore = new Float64Array(3);
  private timeBefore = 0.0;
  /** How far downstream of the plane across the seed the last point was, times the seed's speed. */
  private leadBefore = 0.0;

  /** Starts on a particle that is at its seed. */
  start(particle: Particle): void {
    this.seed.set(particle.position);
    this.seedVelocity.set(particle.velocity);
    this.leadBefore = 0;
  }

  /** Takes the line's next point. If the line has just passed through its seed, moves the particle back there. */
  closes(particle: Particle): boolean {
    const { seed, seedVelocity, before, velocityBefore } = this;
    const { position, velocity, time } = particle;
    let lead = 0;
    for (let i = 0; i < 3; i++) lead += (position[i] - seed[i]) * seedVelocity[i];
    if (time < 0) lead = -lead;
    if (this.leadBefore < 0 && lead >= 0) {
      const share = this.leadBefore / (this.leadBefore - lead);
      if (this.passesSeed(particle, share)) {
        particle.time = this.timeBefore + share * (time - this.timeBefore);
        position.set(seed);
        velocity.set(seedVelocity);
        return true;
      }
    }
    for (let i = 0; i < 3; i++) {
      before[i] = position[i];
      velocityBefore[i] = velocity[i];
    }
    this.timeBefore = time;
    this.leadBefore = lead;
    return false;
  }

  /** Whether Hermite's cubic through the last step meets the seed, judged at the share `s` of the step. */
  private passesSeed({ position, velocity, time, length }: Particle, s: number): boolean {
    const { seed, seedVelocity, before, velocityBefore } = this;
    const span = time - this.timeBefore;
    const chord = position.map((value, i) => value - before[i]);
    const miss = chord.map((along, i) => {
      const bulge = (1 - s) * (span * velocityBefore[i] - along) - s * (span * velocity[i] - along);
      return before[i] + s * along + s * (1 - s) * bulge - seed[i];
    });
    const [u, v, w] = seedVelocity;
    const across =
      norm(miss[1] * w - miss[2] * v, miss[2] * u - miss[0] * w, miss[0] * v - miss[1] * u) / norm(u, v, w);
    return across <= Math.min(MISS_PER_STEP * norm(chord[0], chord[1], chord[2]), MISS_PER_LENGTH * length);
  }
}
