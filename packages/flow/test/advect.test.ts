import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Field, Grid, Series } from '@fieldloom/core';
import { createSeries, gridPoints } from '@fieldloom/core/internal';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { advect, stopCodes, type AdvectOptions } from '../src/index.js';
import { block, cut, vectorsOn, type Mapping } from './mesh-grids.js';

const wide: Mapping = (...point) => point.map((value) => 20 * value - 10);
const box: Grid = { kind: 'uniform', dims: [5, 5, 5], origin: [-10, -10, -10], spacing: [5, 5, 5] };
const grids: Record<string, Grid> = {
  uniform: box,
  curvilinear: block([5, 5, 5], (x, y, z) => wide(x + 0.05 * Math.sin(6 * y), y, z)),
  tetrahedral: cut(block([4, 4, 4], wide), 'tetra'),
  triangular: cut(
    block([4, 4], (x, y) => wide(x, y, 0.5)),
    'triangle',
  ),
};

function fieldOn(grid: Grid, velocity: Mapping): Field {
  return { grid, nodeArrays: [vectorsOn({ points: gridPoints(grid) }, velocity)], cellArrays: [] };
}

function seriesOf(times: (number | undefined)[], make: (time: number, step: number) => Field): Series<Field> {
  const steps = times.map((time) => ({ time }));
  return createSeries(steps, (step) => ({ data: make(times[step] ?? step, step), warnings: [] }));
}

/** Along x at a speed of 1, then 2, then 3, ... */
const quickening = (times: (number | undefined)[]) =>
  seriesOf(times, (_, step) => fieldOn(box, () => [step + 1, 0, 0]));

function run(flow: Series<Field> | Field, options: AdvectOptions = {}) {
  const warnings: string[] = [];
  const seeds = options.seedCount ? undefined : [[0, 0, 0]];
  const result = advect(flow, { seeds, onWarning: ({ message }) => warnings.push(message), ...options });
  const frames = result.particles.steps.map((_, frame) => result.particles.read(frame).data);
  const last = frames.length - 1;
  return { ...result, warnings, frames, end: frames[last], tail: result.tails.read(last).data };
}

const valuesOf = (field: Field, name: string) => [
  ...([...field.nodeArrays, ...field.cellArrays].find((array) => array.name === name)?.values ?? []),
];
const near = (values: number[], digits = 9) => values.map((value) => expect.closeTo(value, digits));

describe.each(Object.entries(grids))('on a %s grid', (_, grid) => {
  const spinUp = seriesOf([0, 0.5, 1.5, 2], (t) =>
    fieldOn(structuredClone(grid), (x, y) => [-t * y, t * x, 0]),
  );

  it.each([
    [false, 0.5 * 1 + 1.5 * 0.5 + 2 * 1],
    [true, 2 ** 2 / 2 + 2 * 1],
  ])('turns with a vortex that spins up from rest (interpolate: %s)', (interpolate, angle) => {
    const { end } = run(spinUp, { seeds: [[3, 0, 0]], duration: 3, interpolate, tolerance: 1e-8 });
    expect([...end.grid.points]).toEqual(near([3 * Math.cos(angle), 3 * Math.sin(angle), 0], 5));
    expect(valuesOf(end, 'velocity')).toEqual(near([-6 * Math.sin(angle), 6 * Math.cos(angle), 0], 4));
  });

  it('follows dx/dt = x + t, dy/dt = -y at every point of the tail', () => {
    const flow = seriesOf([0, 1, 2], (t) => fieldOn(grid, (x, y) => [x + t, -y, 0]));
    const { tail } = run(flow, { seeds: [[0, 4, 0]], interpolate: true, tolerance: 1e-8 });
    const exact = valuesOf(tail, 'time').flatMap((t) => [Math.exp(t) - t - 1, 4 * Math.exp(-t), 0]);
    expect(exact.length).toBeGreaterThan(15);
    expect([...tail.grid.points]).toEqual(near(exact, 5));
  });

  it('spreads seeds although the flow starts from rest', () => {
    expect(valuesOf(run(spinUp, { seedCount: 7 }).end, 'seed')).toEqual([0, 1, 2, 3, 4, 5, 6]);
  });
});

describe('time', () => {
  it.each<[string, (number | undefined)[], AdvectOptions, number, number, RegExp?]>([
    ["the file's times", [10, 10.5, 12], {}, 0.5 + 3, 12],
    ['a repeated time', [0, 1, 1, 2], { interpolate: true }, 1.5 + 3.5, 2],
    ['an interval', [10, 10.5, 12], { timeStepInterval: 0.25 }, 0.75, 0.5],
    ['an interval of 0', [0, 1, 2], { timeStepInterval: 0, duration: 5 }, 5, 5],
    ['a short duration', [0, 1, 2], { duration: 0.5, interpolate: true }, 0.625, 0.5],
    ['no times', [undefined, undefined, undefined], {}, 3, 2, /no times.*1 apart/],
    ['times that fall', [0, 2, 1], {}, 3, 2, /do not rise/],
  ])('takes %s', (_, times, options, x, time, warning) => {
    const { end, particles, warnings } = run(quickening(times), options);
    expect([end.grid.points[0], ...valuesOf(end, 'time')]).toEqual(near([x, time]));
    expect(particles.steps).toEqual([{ time }]);
    expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
  });

  it('follows a steady field for about the time that crossing it takes', () => {
    const { particles, warnings } = run(fieldOn(box, () => [0, 0, 2]));
    expect(particles.steps).toEqual([{ time: 17 }]);
    expect(warnings[0]).toMatch(/steady.*17/);
  });

  it('gives frames from the start to the end, each with the velocity that takes over then', () => {
    const { frames, flowSteps } = run(quickening([0, 0.1, 0.2, 0.3]), { frames: 7 });
    expect(frames.map(({ grid }) => grid.points[0])).toEqual(near([0, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6]));
    expect(frames.map((frame) => valuesOf(frame, 'velocity')[0])).toEqual([1, 1, 2, 2, 3, 3, 4]);
    expect(flowSteps).toEqual([0, 0, 1, 1, 2, 2, 3]);
  });

  it('cuts every tail to its stretch of time', () => {
    const x = (t: number) => t + (t * t) / 2;
    const property = fc.property(
      fc.integer({ min: 1, max: 9 }),
      fc.integer({ min: 0, max: 40 }),
      (frames, tenths) => {
        const { tails } = run(quickening([0, 1, 2, 3]), { frames, tail: tenths / 10, interpolate: true });
        tails.steps.forEach(({ time = NaN }, frame) => {
          const { points } = tails.read(frame).data.grid;
          expect([points[0], points.at(-3)]).toEqual(near([x(Math.max(time - tenths / 10, 0)), x(time)]));
        });
      },
    );
    fc.assert(property, { seed: 6, numRuns: 60 });
  });
});

describe('particles that stop', () => {
  const options = {
    seeds: [
      [0, 0, 0],
      [99, 0, 0],
      [8, 0, 0],
    ],
    frames: 3,
    duration: 2,
  };

  it('are marked, and stay where and when they left even if the flow turns back', () => {
    const flow = seriesOf([0, 1], (t) => fieldOn(box, () => [t ? -1 : 4, 0, 0]));
    const { frames, end, tail, warnings } = run(flow, options);
    expect([...end.grid.points, ...valuesOf(end, 'time')]).toEqual(near([3, 0, 0, 10, 0, 0, 2, 0.5], 5));
    expect(frames.map((frame) => valuesOf(frame, 'stop')[1])).toEqual([
      0,
      stopCodes.boundary,
      stopCodes.boundary,
    ]);
    expect(valuesOf(tail, 'seed')).toEqual([0, 2]);
    expect(warnings).toEqual([
      expect.stringMatching(/1 of 3 seeds/),
      expect.stringMatching(/1 of 2 particles reached/),
    ]);
  });

  it('can be dropped', () => {
    const { frames, tail } = run(quickening([0, 1]), { ...options, dropStopped: true });
    expect([...frames, tail].map((frame) => valuesOf(frame, 'seed'))).toEqual([[0, 2], [0, 2], [0], [0]]);
  });

  it('include those that meet missing data or run out of steps', () => {
    const holed = run(seriesOf([0, 1, 2], (t) => fieldOn(box, () => [t === 1 ? NaN : 1, 0, 0])));
    expect([holed.end.grid.points[0], ...valuesOf(holed.end, 'stop')]).toEqual(
      near([1, stopCodes['missing-data']]),
    );
    const whirl = fieldOn(box, (x, y) => [1 - y, x, 0]);
    expect(run(whirl, { duration: 50, maxSteps: 3 }).warnings).toEqual([expect.stringMatching(/max-steps/)]);
  });
});

describe('a mesh that moves', () => {
  const cube = block([3, 3, 3]);
  const movers: Record<string, (t: number) => Field> = {
    points: (t) =>
      fieldOn(
        block([3, 3, 3], (x, y, z) => [x + 0.4 * t, y, z]),
        () => [0.4, 0, 0],
      ),
    transform: (t) => ({
      ...fieldOn(cube, () => [0.4, 0, 0]),
      transform: [1, 0, 0, 0.4 * t, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
    }),
  };

  it.each(Object.entries(movers))('carries a particle far from where it began, by its %s', (_, mover) => {
    for (const interpolate of [false, true]) {
      const { end } = run(seriesOf([0, 1, 2, 3, 4, 5], mover), { seeds: [[0.5, 0.5, 0.5]], interpolate });
      expect([...end.grid.points]).toEqual(near([2.5, 0.5, 0.5]));
    }
  });
});

it.each([false, true])(
  'reads steps once, in order, and keeps two at most (interpolate: %s)',
  (interpolate) => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const bytesHeld = () => (collect(), collect(), process.memoryUsage().arrayBuffers);
    const grid: Grid = { ...box, dims: [100, 100, 100] };
    const [reads, held]: number[][] = [[], []];
    const before = bytesHeld();
    const flow = seriesOf([0, 1, 2, 3, 4, 5, 6], (_, step) => {
      const values = new Float32Array(3e6).fill(1);
      reads.push(step);
      held.push(Math.round((bytesHeld() - before) / values.byteLength));
      return { grid, nodeArrays: [{ name: 'v', components: 3, values }], cellArrays: [] };
    });
    const { end } = run(flow, { duration: 4.5, interpolate, frames: 3 });
    expect(end.grid.points[0]).toBeCloseTo(4.5, 9);
    expect(reads).toEqual(interpolate ? [0, 1, 2, 3, 4, 5] : [0, 1, 2, 3, 4]);
    expect(Math.max(...held)).toBe(2);
  },
);

it.each<[AdvectOptions, RegExp]>([
  [{ duration: 0 }, /duration must be/],
  [{ tail: -1 }, /tail must be/],
  [{ frames: 1.5 }, /frames must be/],
  [{ timeStepInterval: NaN }, /timeStepInterval must be/],
  [{ seeds: [[0, 0, 0]], seedCount: 3 }, /not both/],
  [{ seeds: [[50, 0, 0]] }, /outside the field/],
  [{ vector: 'wind' }, /no node array "wind"/],
  [{ frames: 200, limits: { maxBytes: 4000 } }, /paths of the particles/],
])('refuses %j', (options, message) => {
  expect(() => run(quickening([0, 1]), options)).toThrow(message);
});

it('names the step that has no vector', () => {
  const flow = seriesOf([0, 1], (t) => ({
    ...fieldOn(box, () => [1, 0, 0]),
    ...(t > 0 && { nodeArrays: [] }),
  }));
  expect(() => run(flow)).toThrow(/in step 1, the field has no vector/);
});
