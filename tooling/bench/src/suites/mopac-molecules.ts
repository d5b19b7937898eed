import { existsSync, writeFileSync } from 'node:fs';
import { runProgram } from '@fieldloom/testing';

type Atom = readonly [symbol: string, x: number, y: number, z: number];

function benzene(): Atom[] {
  return [0, 1, 2, 3, 4, 5].flatMap((corner): Atom[] => {
    const [x, y] = [Math.cos((corner * Math.PI) / 3), Math.sin((corner * Math.PI) / 3)];
    return [
      ['C', 1.39 * x, 1.39 * y, 0],
      ['H', 2.48 * x, 2.48 * y, 0],
    ];
  });
}

/** The flat frame of caffeine, in Å. */
const FRAME: readonly (readonly [symbol: string, x: number, y: number])[] = [
  ['N', -1.03, -1.36], ['N', 2.22, 0.07], ['N', -1.39, 1.03], ['C', -1.54, -2.73], ['C', 3.14, 1.19],
  ['C', -2.38, 2.12], ['N', 1.36, -2.02], ['O', 0.34, 2.53], ['O', -3.12, -0.46], ['C', 0.83, 0.21],
  ['C', 0.32, -1.12], ['C', -0.01, 1.37], ['C', -1.93, -0.27], ['C', 2.5, -1.28], ['H', 3.5, -1.69],
]; // prettier-ignore

function caffeine(): Atom[] {
  // The first three atoms carry the next three, which are methyl groups.
  const hydrogens = FRAME.slice(3, 6).flatMap(([, x, y], group) => {
    const angle = Math.atan2(y - FRAME[group][2], x - FRAME[group][1]);
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
    return [0, 1, 2].map((turn): Atom => {
      const [side, up] = [Math.cos, Math.sin].map((part) => 1.04 * part((turn * 2 * Math.PI) / 3));
      return ['H', x + 0.37 * dx + side * dy, y + 0.37 * dy - side * dx, up];
    });
  });
  return [...FRAME.map(([symbol, x, y]): Atom => [symbol, x, y, 0]), ...hydrogens];
}

/** C84H64, an octahedron cut from diamond. Being compact, it leaves the fewest shells far from a point. */
function nanodiamond(): Atom[] {
  const step = 1.54 / Math.sqrt(3);
  const inside = (site: number[]): boolean => site.reduce((sum, value) => sum + Math.abs(value), 0) <= 7;
  const atoms: Atom[] = [];
  for (let index = 0; index < 15 ** 3; index++) {
    const site = [1, 15, 225].map((stride) => (Math.floor(index / stride) % 15) - 7);
    const [i, j, k] = site;
    const odd = i & 1;
    if ((j & 1) !== odd || (k & 1) !== odd || ((i + j + k) & 3) !== 2 - odd || !inside(site)) continue;
    atoms.push(['C', i * step, j * step, k * step]);
    for (const bond of [
      [1, 1, 1],
      [1, -1, -1],
      [-1, 1, -1],
      [-1, -1, 1],
    ]) {
      const along = (part: number): number[] =>
        site.map((value, axis) => value + (odd ? -part : part) * bond[axis]);
      const [x, y, z] = along(1.1 / 1.54);
      if (!inside(along(1))) atoms.push(['H', x * step, y * step, z * step]);
    }
  }
  return atoms;
}

const geometries = { benzene, caffeine, nanodiamond };

/** The molecules that {@link makeMolecule} knows. */
export type MoleculeName = keyof typeof geometries;

/** Has MOPAC write NAME.mgf into the current folder. */
export function makeMolecule(name: MoleculeName): void {
  if (existsSync(`${name}.mgf`)) return;
  const lines = geometries[name]().map(([symbol, ...at]) =>
    [symbol, ...at.map((value) => value.toFixed(6))].join(' '),
  );
  writeFileSync(`${name}.mop`, ['PM7 1SCF GRAPHF ALLVEC THREADS=1', name, '', ...lines, ''].join('\n'));
  runProgram('mopac', [`${name}.mop`]);
}
