import { gridPoints } from '@fieldloom/core/internal';
import { hasSamples, maxDifference, readSample, seededRandom, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { densityMatrix, orbitalCoefficients } from '../../src/basis/coefficients.js';
import { densityAt, orbitalAt, readMopac } from '../../src/index.js';
import { dot, load, quadrature, slaterValues } from './reference.js';

const titanium = load('titanium');
const formyl = load('formyl');
const uniform = (...dims: number[]) =>
  ({ kind: 'uniform', dims, origin: [-2, -1.5, -1], spacing: [0.3, 0.4, 0.5] }) as const;

describe('integrals over all space', () => {
  test('with d shells, orbitals are orthonormal and the density holds every electron', () => {
    const { points, weights } = quadrature(titanium);
    const orbitals = [1, 'homo', 'lumo', 32].map((orbital) => orbitalAt(titanium, points, { orbital }));
    orbitals.forEach((a, i) => {
      const weighted = a.map((value, at) => value * weights[at]);
      orbitals.forEach((b, j) => expect(dot(weighted, b)).toBeCloseTo(i === j ? 1 : 0, 4));
    });
    expect(dot(densityAt(titanium, points), weights)).toBeCloseTo(4 + 3 * 7 + 1, 3);
  });

  test('each spin of a radical has its own electrons and orbitals', () => {
    const { points, weights } = quadrature(formyl);
    const restricted = {
      ...formyl,
      orbitals: [
        {
          ...formyl.orbitals[0],
          spin: 'restricted',
          occupations: Float64Array.of(2, 2, 2, 2, 2, 1, 0, 0, 0),
        },
      ],
    } as const;
    for (const wavefunction of [formyl, restricted]) {
      for (const [spin, electrons] of [
        [undefined, 11],
        ['alpha', 6],
        ['beta', 5],
      ] as const)
        expect(dot(densityAt(wavefunction, points, { spin }), weights)).toBeCloseTo(electrons, 4);
    }
    const some = points.slice(60000, 63000);
    const beta = [1, 2, 3, 4, 5].map((orbital) => orbitalAt(formyl, some, { orbital, spin: 'beta' }));
    const sums = beta[0].map((_, at) => beta.reduce((sum, values) => sum + values[at] ** 2, 0));
    expect(maxDifference(densityAt(formyl, some, { spin: 'beta' }), sums)).toBeLessThan(1e-7);
  });
});

describe('places', () => {
  const coefficients = orbitalCoefficients(titanium, titanium.orbitals[0], 4);
  const matrix = densityMatrix(titanium);
  const exact = (point: ArrayLike<number>) => {
    const values = slaterValues(titanium, point);
    const products = values.map((_, i) => dot(values, matrix.subarray(i * values.length)));
    return [dot(values, coefficients), dot(values, products)];
  };

  test('leaving out far shells stays within the stated bounds, and keeps the tails', () => {
    const coordinate = fc.integer({ min: -800, max: 800 }).map((value) => value / 100);
    const property = fc.property(fc.tuple(coordinate, coordinate, coordinate), (point) => {
      const [orbital, density] = exact(point);
      expect(Math.abs(orbitalAt(titanium, point, { orbital: 5 })[0] - orbital)).toBeLessThan(1e-8);
      expect(Math.abs(densityAt(titanium, point)[0] - density)).toBeLessThan(Math.min(1e-7, 0.1 * density));
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });

  test('nuclei get their finite values', () => {
    const { positions } = titanium;
    const expected = [0, 1, 2, 3, 4].map((atom) => exact(positions.subarray(3 * atom))[1]);
    expect(maxDifference(densityAt(titanium, positions), expected)).toBeLessThan(1e-7);
  });

  test('many scattered points keep their order', () => {
    const random = seededRandom(7);
    const points = Float64Array.from({ length: 3 * 1500 }, () => 14 * random() - 7);
    const expected = Array.from({ length: 1500 }, (_, i) => exact(points.subarray(3 * i))[1]);
    expect(maxDifference(densityAt(titanium, points), expected)).toBeLessThan(1e-7);
  });

  test('a grid of any shape gives what its nodes give', () => {
    const side = fc.integer({ min: 1, max: 13 });
    const property = fc.property(side, side, side, (...dims) => {
      const grid = uniform(...dims);
      const axes = dims.map((length, a) =>
        Float64Array.from({ length }, (_, i) => grid.origin[a] + i * grid.spacing[a]),
      );
      const values = orbitalAt(titanium, grid);
      expect(orbitalAt(titanium, { kind: 'rectilinear', dims, axes })).toEqual(values);
      expect(maxDifference(values, orbitalAt(titanium, gridPoints(grid)))).toBeLessThan(1e-6);
    });
    fc.assert(property, { seed: 7, numRuns: 30 });
  });

  test.each([orbitalAt, densityAt])('a missing point is NaN and spoils no other', (compute) => {
    const [first, near, last, far] = compute(titanium, [NaN, 0, 0, 1, 1, 1, 0, Infinity, 0, 0, 0, 1e200]);
    expect([first, last]).toEqual([NaN, NaN]);
    expect(near).toBeCloseTo(compute(titanium, [1, 1, 1])[0], 7);
    expect(far).toBeCloseTo(0, 30);
    expect(compute(titanium, [NaN, 0, 0])).toEqual(Float64Array.of(NaN));
    expect(compute(titanium, [])).toHaveLength(0);
  });

  test.each([
    [[0, 1], 'three each'],
    [[[0, 0, 0]], 'flat list'],
    [{ kind: 'structured' }, 'uniform or rectilinear'],
    [uniform(2, 2), 'must be 3D'],
    [{ kind: 'rectilinear', dims: [2, 1, 1], axes: [[0], [0], [0]] }, 'do not fit'],
    [uniform(1e4, 1e4, 1e4), 'over the limit'],
  ])('%j is refused', (places, message) => {
    expect(thrown(() => densityAt(titanium, places as number[])).message).toMatch(message);
  });
});

test('progress rises from 0 to 1', () => {
  const seen: number[] = [];
  densityAt(formyl, uniform(40, 40, 40), { onProgress: (fraction) => seen.push(fraction) });
  expect(seen.length).toBeGreaterThan(3);
  expect(seen).toEqual([0, ...seen.slice(1, -1).sort((a, b) => a - b), 1]);
});

test('an unknown spin is refused', () => {
  expect(thrown(() => densityAt(formyl, [], { spin: 'up' as 'alpha' })).code).toBe('bad-option');
});

test.skipIf(!hasSamples)('every sample agrees with a separate program', () => {
  const expected = JSON.parse(new TextDecoder().decode(readSample('mopac/expected.json'))) as {
    sample_points: number[][];
    files: Record<string, { homo_values: number[]; density_values?: number[] }>;
  };
  const points = expected.sample_points.flat();
  for (const [name, { homo_values: homo, density_values: density }] of Object.entries(expected.files)) {
    const { data } = readMopac(readSample(`mopac/${name}`));
    expect(maxDifference(orbitalAt(data, points), homo), name).toBeLessThan(2e-8);
    if (density) expect(maxDifference(densityAt(data, points), density), name).toBeLessThan(2e-8);
    else expect(thrown(() => densityAt(data, points)).message).toMatch('ALLVEC');
  }
});
