import { norm, obstacleOf, RungeKuttaStep, type Flow, type Obstacle } from './runge-kutta.js';

export type { Flow } from './runge-kutta.js';

/** Why a line ends, with the code that results hold for it. */
export const stopCodes = {
  boundary: 1,
  stagnation: 2,
  'missing-data': 3,
  duration: 4,
  length: 5,
  steps: 6,
  closed: 7,
} as const;

/** Why a line ends. */
export type StopReason = keyof typeof stopCodes;

/** The error allowed in one step, as a share of the cell's size, unless another is asked for. */
export const DEFAULT_TOLERANCE = 1e-4;

/** A particle in grid coordinates. The integrator updates it in place. */
export class Particle {
  readonly position = new Float64Array(3);
  readonly velocity = new Float64Array(3);
  time = 0.0;
  /** The distance that it has travelled. */
  length = 0.0;
  /** Where the flow's search for it starts. */
  cell = 0;
}

/** Told of each new point of a path. It may end the path by giving a reason. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- most listeners return nothing
export type PathListener = (particle: Particle) => StopReason | void;

/** How closely and how far an {@link Integrator} follows particles. */
export interface IntegratorSettings {
  /** The error allowed in one step, as a share of the cell's size. */
  readonly tolerance: number;
  /** The most steps in one call of `advance`. */
  readonly maxSteps: number;
  /** The greatest `length` of a particle; may be Infinity. */
  readonly maxLength: number;
  /** Whether the flow never changes, so that a particle that comes to rest has stagnated. */
  readonly steady: boolean;
}

/** The most that the velocity may change over a step, as a share of the speed: a bend of about 10 degrees. */
const MAX_CHANGE = 0.18;
// These are distances, in cells.
const TOO_SHORT_TO_SEE = 0.01;
const NEARLY_STRAIGHT = 1e-3;
const AT_REST = 1e-6;
/** Tries at one step. Each shortens it, so only a broken flow uses them up. */
const MAX_TRIES = 200;

/** Moves particles through a flow in error-controlled steps of at most one cell. */
export class Integrator {
  private readonly step = new RungeKuttaStep();
  private readonly flow: Flow;
  private readonly settings: IntegratorSettings;

  constructor(flow: Flow, settings: IntegratorSettings) {
    this.flow = flow;
    this.settings = settings;
  }

  /** Finds a particle's cell and velocity at its position and time, or else what is in the way. */
  locate(particle: Particle): Obstacle | undefined {
    const { flow } = this;
    const { position, velocity } = particle;
    flow.cell = particle.cell;
    const inside = flow.sample(position[0], position[1], position[2], velocity, particle.time);
    if (inside) {
      particle.cell = flow.cell;
      flow.settle?.(position);
    }
    return obstacleOf(inside, velocity);
  }

  /**
   * Moves a particle until `endTime`, which may be earlier than its own or infinite, and says why it stopped:
   * `duration` if it got there. `onPoint` is told of each point after the first, the last included.
   */
  advance(particle: Particle, endTime: number, onPoint?: PathListener): StopReason {
    const { flow, step } = this;
    const { tolerance, maxSteps, maxLength, steady } = this.settings;
    const { position, velocity } = particle;
    const sign = endTime < particle.time ? -1 : 1;
    let stop: StopReason | undefined = this.locate(particle);
    let cellSize = flow.cellSize;
    let speed = norm(velocity[0], velocity[1], velocity[2]);
    let span = Infinity;
    let reportedTime = particle.time;
    let reportedLength = particle.length;
    let steps = 0;
    let tries = 0;
    let stepsAtRest = 0;
    let stepsSinceObstacle = Infinity;

    while (!stop) {
      const timeLeft = Math.abs(endTime - particle.time);
      const lengthLeft = maxLength - particle.length;
      if (timeLeft === 0) stop = 'duration';
      else if (lengthLeft <= AT_REST * Math.min(cellSize, maxLength)) stop = 'length';
      else if (steady && (speed === 0 || stepsAtRest === 3)) stop = 'stagnation';
      else if (steps === maxSteps || ++tries > MAX_TRIES) stop = 'steps';
      if (stop) break;

      span = Math.min(span, timeLeft, Math.min(cellSize, lengthLeft) / speed);
      flow.cell = particle.cell;
      const obstacle = step.attempt(flow, position, velocity, particle.time, sign * span);
      if (obstacle) {
        if (span * speed < NEARLY_STRAIGHT * cellSize) stop = this.runInto(particle, sign * span);
        span /= 2;
        stepsSinceObstacle = 0;
        continue;
      }

      const { position: to, velocity: next } = step;
      const nextCellSize = flow.cellSize;
      const nextSpeed = norm(next[0], next[1], next[2]);
      const distance = norm(to[0] - position[0], to[1] - position[1], to[2] - position[2]);
      const change =
        norm(next[0] - velocity[0], next[1] - velocity[1], next[2] - velocity[2]) /
          Math.max(speed, nextSpeed) || 0;
      const visible = distance > TOO_SHORT_TO_SEE * cellSize;
      // How many times too long the step was, by the strictest measure.
      const excess = Math.max(
        Math.sqrt(Math.sqrt(step.error / (tolerance * cellSize))),
        distance / (1.5 * Math.min(cellSize, nextCellSize)),
        visible ? change / MAX_CHANGE : 0,
      );
      if (excess > 1 || distance > lengthLeft * (1 + AT_REST)) {
        span *= excess > 1 ? Math.max(0.9 / excess, 0.2) : lengthLeft / distance;
        continue;
      }

      flow.settle?.(to);
      for (let i = 0; i < 3; i++) {
        position[i] = to[i];
        velocity[i] = next[i];
      }
      particle.time = span === timeLeft ? endTime : particle.time + sign * span;
      particle.length += distance;
      particle.cell = flow.cell;
      const resting = distance < AT_REST * cellSize && change > 0.05 && nextSpeed < 1.01 * speed;
      stepsAtRest = resting ? stepsAtRest + 1 : 0;
      // Near a sink, steps that grew with no regard to the change would hover round it instead of closing in.
      span *= Math.min(0.9 / Math.max(excess, steady ? 2 * change : 0), tries > 1 ? 1 : 4);
      speed = nextSpeed;
      cellSize = nextCellSize;
      steps++;
      tries = 0;
      // The ever shorter steps that close in on a boundary or a sink add nothing to a line.
      const closingIn = ++stepsSinceObstacle < 3 || (!visible && change > MAX_CHANGE);
      if (closingIn && particle.length - reportedLength < TOO_SHORT_TO_SEE * cellSize) continue;
      reportedTime = particle.time;
      reportedLength = particle.length;
      stop = onPoint?.(particle) ?? undefined;
    }
    return (particle.time === reportedTime ? undefined : onPoint?.(particle)) ?? stop;
  }

  /** Moves a particle straight on to the last point before an obstacle, if there is one within `span`. */
  private runInto(particle: Particle, span: number): Obstacle | undefined {
    const { position, velocity } = particle;
    const probe = new Particle();
    const obstacleAfter = (delay: number): Obstacle | undefined => {
      for (let i = 0; i < 3; i++) probe.position[i] = position[i] + delay * velocity[i];
      probe.time = particle.time + delay;
      probe.cell = particle.cell;
      return this.locate(probe);
    };
    const obstacle = obstacleAfter(span);
    if (!obstacle) return undefined;
    let clear = 0;
    for (let part = span / 2, halvings = 0; halvings < 20; halvings++, part /= 2) {
      if (!obstacleAfter(clear + part)) clear += part;
    }
    if (obstacleAfter(clear)) return obstacle;
    particle.length += Math.abs(clear) * norm(velocity[0], velocity[1], velocity[2]);
    particle.time = probe.time;
    particle.cell = probe.cell;
    position.set(probe.position);
    velocity.set(probe.velocity);
    return obstacle;
  }
}
