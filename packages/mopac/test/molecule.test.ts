import { bounds, nodeArray } from '@fieldloom/core';
import { moleculeGrid, moleculeMesh, moleculeSurface } from '@fieldloom/mopac';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

/** Atoms as [atomic number, x, y, z]. */
const moleculeOf = (atoms) => ({
  atomicNumbers: Uint8Array.from(atoms, ([number]) => number),
  positions: Float64Array.from(atoms.flatMap((atom) => atom.slice(1))),
  basisSizes: Uint8Array.from(atoms, ([number]) => (number > 102 ? 0 : 1)),
  charges: Float64Array.from(atoms, (_, i) => i / 4),
});
const water = moleculeOf([
  [8, 0, 0, 0],
  [1, 0.96, 0, 0],
  [1, -0.24, 0.93, 0],
]);
const monoxide = moleculeOf([
  [6, 0, 0, 0],
  [8, 1.2, 0, 0],
]);

function bondsOf(molecule) {
  const ends = moleculeMesh(molecule).grid.cellSets.find(({ type }) => type === 'line')?.connectivity ?? [];
  return Array.from({ length: ends.length / 2 }, (_, i) => `${ends[2 * i]}-${ends[2 * i + 1]}`).sort();
}

/** The signed volume within triangles, which is positive if they face outwards. */
function volumeOf({ grid: { points, cellSets } }) {
  const corners = cellSets[0].connectivity;
  let sum = 0;
  for (let t = 0; t < corners.length; t += 3) {
    const [a, b, c] = [0, 1, 2].map((i) => points.subarray(3 * corners[t + i]));
    for (let i = 0; i < 3; i++)
      sum += a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]);
  }
  return sum / 6;
}

describe('moleculeMesh', () => {
  test('has the atoms with their numbers and charges', () => {
    const mesh = moleculeMesh(water);
    expect([...nodeArray(mesh, 'atomic_number').values]).toEqual([8, 1, 1]);
    expect([...nodeArray(mesh, 'charge').values]).toEqual([0, 0.25, 0.5]);
    expect(bondsOf(water)).toEqual(['0-1', '0-2']);
  });

  test.each([
    ['H-H', 1, 1, 0.74, true],
    ['F-F', 9, 9, 1.42, true],
    ['Ti-Cl', 22, 17, 2.17, true],
    ['I-I', 53, 53, 2.67, true],
    ['Pt-Cl', 78, 17, 2.32, true],
    ['a hydrogen bond', 8, 1, 1.7, false],
    ['the diagonal of cyclobutane', 6, 6, 2.17, false],
    ['a sparkle', 104, 8, 1, false],
  ])('judges %s', (_, first, second, length, bonded) => {
    expect(
      bondsOf(
        moleculeOf([
          [first, 0, 0, 0],
          [second, 0, 0, -length],
        ]),
      ),
    ).toEqual(bonded ? ['0-1'] : []);
  });

  test('finds the bonds that a comparison of every pair finds', () => {
    const radii = { 1: 0.31, 6: 0.76, 35: 1.2 };
    const coordinate = fc.integer({ min: -5000, max: 5000 }).map((n) => n / 997);
    const atom = fc.tuple(fc.constantFrom(1, 6, 35), coordinate, coordinate, coordinate);
    const property = fc.property(fc.array(atom, { minLength: 30, maxLength: 80 }), (atoms) => {
      const pairs = atoms.flatMap((a, j) =>
        atoms.slice(0, j).flatMap((b, i) => {
          const length = Math.hypot(a[1] - b[1], a[2] - b[2], a[3] - b[3]);
          return length > 0.3 && length <= radii[a[0]] + radii[b[0]] + 0.4 ? [`${i}-${j}`] : [];
        }),
      );
      expect(bondsOf(moleculeOf(atoms))).toEqual(pairs.sort());
    });
    fc.assert(property, { seed: 7, numRuns: 30 });
  });
});

describe('moleculeSurface', () => {
  test('gives a lone atom its van der Waals ball, facing outwards', () => {
    const ball = moleculeSurface(moleculeOf([[6, 1, 2, 3]]), { style: 'cpk', sphereScale: 2 });
    expect(volumeOf(ball) / ((4 / 3) * Math.PI * 3.4 ** 3)).toBeCloseTo(1, 1);
    const normals = nodeArray(ball, 'Normals').values;
    const errors = ball.grid.points.map((value, i) => Math.abs(value - (1 + (i % 3)) - 3.4 * normals[i]));
    expect(Math.max(...errors)).toBeLessThan(1e-5);
  });

  test.each([
    [{ style: 'cpk' }, 1.7],
    [{}, 0.34],
    [{ sphereScale: 2 }, 0.68],
    [{ sphereScale: 0 }, 0.09],
    [{ style: 'stick' }, 0.14],
  ])('%o reaches %d Å from the carbon', (options, reach) => {
    expect(bounds(moleculeSurface(monoxide, options))[0][0]).toBeCloseTo(-reach, 5);
  });

  test('colours each half of a stick as its atom', () => {
    const sticks = moleculeSurface(moleculeMesh(monoxide), { style: 'stick' });
    const colors = nodeArray(sticks, 'Colors').values;
    const { points } = sticks.grid;
    const xs = (isRed) => points.filter((_, i) => i % 3 === 0 && colors[i] > colors[i + 1] === isRed);
    expect(Math.max(...xs(false))).toBeCloseTo(0.6, 6);
    expect(Math.min(...xs(true))).toBeCloseTo(0.6, 6);
    // An open tube has two thirds of its cylinder's volume in this sum.
    const expected = Math.PI * 0.14 ** 2 * ((2 / 3) * 1.2 + (8 / 3) * 0.14);
    expect(volumeOf(sticks) / expected).toBeCloseTo(1, 1);
  });

  test('refuses wrong options', () => {
    expect(() => moleculeSurface(water, { style: 'wire' })).toThrow(/style must be one of/);
    expect(() => moleculeSurface(water, { sphereScale: -1 })).toThrow(/at least 0/);
    expect(() => moleculeSurface(water, { limits: { maxBytes: 1000 } })).toThrow(/over the limit/);
  });
});

describe('moleculeGrid', () => {
  test('reaches the extent past the outermost atoms', () => {
    const { dims, axes } = moleculeGrid(monoxide);
    expect(dims).toEqual([24, 21, 21]);
    expect([axes[0][0], axes[0][1], axes[0][23]].map((x) => Number(x.toFixed(9)))).toEqual([-4, -3.6, 5.2]);
    expect([...moleculeGrid(monoxide, { spacing: 1, extent: 0 }).axes[0]]).toEqual([0.6 - 1, 0.6, 1.6]);
  });

  test('refuses wrong options, and a grid past the limit', () => {
    expect(() => moleculeGrid(water, { spacing: 0 })).toThrow(/spacing must be above 0/);
    expect(() => moleculeGrid(water, { extent: -1 })).toThrow(/extent must be at least 0/);
    expect(() => moleculeGrid(water, { spacing: 1e-9 })).toThrow(/over the limit/);
  });
});
