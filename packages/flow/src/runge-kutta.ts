import type { Sampler } from './sampler.js';

/** A velocity that may change with time. Any {@link Sampler} is a steady one. */
export interface Flow extends Omit<Sampler, 'sample'> {
  sample(x: number, y: number, z: number, out: Float64Array, time: number): boolean;
}

/** What keeps a step from being taken: a point outside the domain, or one with no finite velocity. */
export type Obstacle = 'boundary' | 'missing-data';

/** The length of a vector. Math.hypot is several times slower. */
export function norm(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z);
}

/** The obstacle at a point, if any, given what sampling it returned and wrote. */
export function obstacleOf(inside: boolean, velocity: Float64Array): Obstacle | undefined {
  if (!inside) return 'boundary';
  return Number.isFinite(velocity[0] + velocity[1] + velocity[2]) ? undefined : 'missing-data';
}

/**
 * A step of Kutta's fourth-order 3/8 rule. The velocity at its end completes a third-order formula for the error,
 * and starts the next step. Interpolated velocities have kinks at cell faces, so a higher order would not pay.
 */
export class RungeKuttaStep {
  /** Where the step ends, and the velocity there. */
  readonly position = new Float64Array(3);
  readonly velocity = new Float64Array(3);
  /** The estimated error in `position`, as a distance. */
  error = NaN;
  private readonly second = new Float64Array(3);
  private readonly third = new Float64Array(3);
  private readonly fourth = new Float64Array(3);

  /** Tries a step of `span` in time, which may be negative, from a point whose velocity is known. */
  attempt(
    flow: Flow,
    from: Float64Array,
    first: Float64Array,
    time: number,
    span: number,
  ): Obstacle | undefined {
    const { position: at, velocity, second, third, fourth } = this;
    for (let i = 0; i < 3; i++) at[i] = from[i] + (span / 3) * first[i];
    let obstacle = obstacleOf(flow.sample(at[0], at[1], at[2], second, time + span / 3), second);
    if (obstacle) return obstacle;
    for (let i = 0; i < 3; i++) at[i] = from[i] + span * (second[i] - first[i] * (1 / 3));
    obstacle = obstacleOf(flow.sample(at[0], at[1], at[2], third, time + (2 / 3) * span), third);
    if (obstacle) return obstacle;
    for (let i = 0; i < 3; i++) at[i] = from[i] + span * (first[i] - second[i] + third[i]);
    obstacle = obstacleOf(flow.sample(at[0], at[1], at[2], fourth, time + span), fourth);
    if (obstacle) return obstacle;
    for (let i = 0; i < 3; i++)
      at[i] = from[i] + 0.125 * span * (first[i] + 3 * (second[i] + third[i]) + fourth[i]);
    obstacle = obstacleOf(flow.sample(at[0], at[1], at[2], velocity, time + span), velocity);
    if (obstacle) return obstacle;

    let squares = 0;
    for (let i = 0; i < 3; i++) {
      const difference = first[i] + 3 * (third[i] + fourth[i] - second[i]) - 4 * velocity[i];
      squares += difference * difference;
    }
    this.error = (Math.abs(span) / 24) * Math.sqrt(squares);
    return undefined;
  }
}
