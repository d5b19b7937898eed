import { readFileSync } from 'node:fs';
import { hasSamples, readSample, samplePath } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chargePotentialAt, potentialAt, readMopac, type Wavefunction } from '../src/index.js';
import { BOHR } from '../src/wavefunction.js';

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const molecule = (name: string) => readMopac(fixture(`potential/${name}.mgf`)).data;

function expectWithin(actual: Float64Array, expected: ArrayLike<number>, tolerance: number) {
  expect(actual).toHaveLength(expected.length);
  expect(Math.max(...actual.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(tolerance);
}

/** One atom whose only occupied orbital is its atomic orbital number `filled`. */
function atom(element: number, exponent: number, filled: number, position = [0, 0, 0]): Wavefunction {
  const size = element === 1 ? 1 : 4;
  return {
    atomicNumbers: Uint8Array.of(element),
    positions: Float64Array.from(position),
    basisSizes: Uint8Array.of(size),
    exponents: Float64Array.of(exponent, size > 1 ? exponent : 0, 0),
    coreCharges: Float64Array.of(1),
    charges: Float64Array.of(0),
    electrons: 1,
    orbitals: [
      {
        spin: 'restricted',
        first: 1,
        occupations: Float64Array.of(1),
        coefficients: Float64Array.from({ length: size }, (_, i) => Number(i === filled)),
      },
    ],
  };
}

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const vector = (size: number) => fc.tuple(between(-size, size), between(-size, size), between(-size, size));

describe('potentialAt', () => {
  it('gives the closed form for a 1s electron of any exponent, anywhere', () => {
    const offsets = vector(3).filter((offset) => Math.hypot(...offset) > 0.01);
    fc.assert(
      fc.property(between(0.5, 4), vector(1000), offsets, (zeta, position, offset) => {
        const r = Math.hypot(...offset) / BOHR;
        const point = offset.map((value, axis) => value + position[axis]);
        expectWithin(
          potentialAt(atom(1, zeta, 0, position), point),
          [Math.exp(-2 * zeta * r) * (1 / r + zeta)],
          5e-5,
        );
      }),
      { numRuns: 30 },
    );
  });

  it.each([0, 1, 2])("gives the closed form for hydrogen's 2p electron along axis %i", (axis) => {
    const wavefunction = atom(3, 0.5, 1 + axis);
    for (const distance of [0.2, 1, 3, 8, 30]) {
      const direction = [2 / 7, 3 / 7, 6 / 7];
      const r = distance / BOHR;
      const spherical = Math.exp(-r) * (1 / r + 3 / 4 + r / 4 + r ** 2 / 24);
      const tail = 30 / r ** 3 + 30 / r ** 2 + 15 / r + 5 + (5 * r) / 4 + (5 * r ** 2) / 24;
      const quadrupole = (30 / r ** 3 - Math.exp(-r) * tail) * ((3 * direction[axis] ** 2 - 1) / 5);
      const point = direction.map((value) => value * distance);
      expectWithin(potentialAt(wavefunction, point), [spherical - quadrupole], 5e-5);
    }
  });

  const integrated: Record<string, { points: number[]; potentials: number[] }> = JSON.parse(
    fixture('potential/expected.json').toString(),
  );
  it.each(Object.entries(integrated))(
    'agrees with direct integration for %s',
    (name, { points, potentials }) => {
      expectWithin(potentialAt(molecule(name), points), potentials, 2e-4);
    },
  );

  it("falls off as an ion's charge over the distance", () => {
    const sulfate = molecule('sulfate');
    for (const distance of [1e3, 1e7, 1e100]) {
      const [value] = potentialAt(sulfate, [0.6 * distance, 0, -0.8 * distance]);
      expect((value * distance) / BOHR).toBeCloseTo(-2, 5);
    }
  });

  it('caps the distance from a nucleus at 0.01 Å', () => {
    expectWithin(potentialAt(atom(1, 1.2, 0), [0, 0, 0]), [BOHR / 0.01 - 1.2], 2e-5);
    const salt = molecule('europium-fluoride');
    expect(potentialAt(salt, salt.positions).every((value) => value > 100 && value < 400)).toBe(true);
  });

  it('refuses a file that lacks occupied orbitals, whose charges still give a potential', () => {
    const { data } = readMopac(fixture('read/cation-window.mgf'));
    expect(() => potentialAt(data, [0, 0, 0])).toThrow(/ALLVEC/);
    expect((chargePotentialAt(data, [1e5, 0, 0])[0] * 1e5) / BOHR).toBeCloseTo(1, 2);
  });

  it('can be stopped while it solves, and then gives the same result', () => {
    const wavefunction = molecule('sulfate');
    const onProgress = (fraction: number) => {
      if (fraction > 0.3) throw new Error('stop');
    };
    expect(() => potentialAt(wavefunction, [1, 2, 3], { onProgress })).toThrow('stop');
    expect(potentialAt(wavefunction, [1, 2, 3])).toEqual(potentialAt(molecule('sulfate'), [1, 2, 3]));
  });

  it('checks its tables against the limit', () => {
    expect(() => potentialAt(molecule('sulfate'), [1, 2, 3], { limits: { maxBytes: 1e5 } })).toThrow(
      /tables/,
    );
  });
});

describe('chargePotentialAt', () => {
  it("follows Coulomb's law, with the distance capped at 0.01 Å", () => {
    const ion = { ...atom(1, 1, 0, [1, 2, 3]), charges: Float64Array.of(-0.5) };
    expectWithin(chargePotentialAt(ion, [1, 5, 7, 1, 2, 3]), [-0.1 * BOHR, -50 * BOHR], 1e-12);
  });
});

describe.each([potentialAt, chargePotentialAt])('$name', (compute) => {
  const grid = {
    kind: 'uniform',
    dims: [21, 18, 15],
    origin: [-2, -1, -3],
    spacing: [0.25, 0.5, 0.4],
  } as const;

  it('gives the same on a grid as at its nodes, with x varying fastest', () => {
    const wavefunction = molecule('copper-chloride');
    const points = Array.from({ length: 21 * 18 * 15 }, (_, node) =>
      [node % 21, Math.floor(node / 21) % 18, Math.floor(node / (21 * 18))].map(
        (index, axis) => grid.origin[axis] + index * grid.spacing[axis],
      ),
    );
    expectWithin(compute(wavefunction, grid), compute(wavefunction, points.flat()), 1e-9);
  });

  it('gives NaN only for points that are not finite, and nothing for no points', () => {
    const wavefunction = molecule('nitrogen-dioxide');
    const values = compute(wavefunction, [NaN, 0, 0, 1, 2, 3, 0, -Infinity, 0, 1e300, 0, 0]);
    expect(Array.from(values, Number.isNaN)).toEqual([true, false, true, false]);
    expect(compute(wavefunction, [])).toHaveLength(0);
  });

  it('reports progress that rises from 0 to 1', () => {
    const fractions: number[] = [];
    compute(molecule('nitrogen-dioxide'), grid, { onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
    expect([fractions[0], fractions.at(-1), fractions.length > 2]).toEqual([0, 1, true]);
  });

  it('refuses bad places, and a result over the limit', () => {
    expect(() => compute(atom(1, 1, 0), [1, 2])).toThrow(/three each/);
    expect(() => compute(atom(1, 1, 0), grid, { limits: { maxBytes: 1000 } })).toThrow(
      /potential at 5670 points/,
    );
  });
});

describe.skipIf(!hasSamples)('real files', () => {
  const expected = hasSamples
    ? JSON.parse(readFileSync(samplePath('mopac/expected.json'), 'utf8'))
    : { files: {} };
  it.each(Object.keys(expected.files))('%s', (name) => {
    const { data } = readMopac(readSample(`mopac/${name}`));
    const { point_charge_esp: charges, density_esp: density, mopac_esp: own } = expected.files[name];
    const points = expected.esp_points.flat();
    expectWithin(chargePotentialAt(data, points), charges, 1e-4);
    if (density) expectWithin(potentialAt(data, points), density, 5e-5);
    if (own) expectWithin(potentialAt(data, own.points.flat()), own.mopac_values, 5e-5);
  });
});
