import { FieldloomError } from '@fieldloom/core';
import type { Matrix } from '@fieldloom/matrix';
import type { Wavefunction } from '../wavefunction.js';
import { bondFrame, type BondFrame } from './bond-frame.js';
import { bondIntegrals } from './bond-integrals.js';
import { functionCount, shellsOf, type Shell } from './shells.js';

/** Shells overlap by less than 1e-13 where the smaller exponent times their distance is over this plus 3n. */
const FAR = 36;
/** Atoms closer than this, in bohr, are in the same place. */
const SAME_PLACE = 1e-6;

function setBlock({ rows, re }: Matrix, a: Shell, b: Shell, distance: number, frame: BondFrame): void {
  if (distance * Math.min(a.exponent, b.exponent) > FAR + 3 * Math.max(a.n, b.n)) return;
  const integrals = bondIntegrals(a, b, distance);
  const shared = 2 * integrals.length - 1;
  frame[a.l].forEach((left, i) => {
    frame[b.l].forEach((right, j) => {
      let sum = 0;
      for (let k = 0; k < shared; k++) sum += left[k] * right[k] * integrals[(k + 1) >> 1];
      re[(a.first + i) * rows + b.first + j] = re[(b.first + j) * rows + a.first + i] = sum;
    });
  });
}

/** The overlap of every two atomic orbitals. The matrix in MOPAC's files is wrong for d shells. */
export function overlapMatrix(wavefunction: Wavefunction): Matrix {
  const size = functionCount(wavefunction);
  const overlap = { rows: size, columns: size, re: new Float64Array(size * size) };
  for (let i = 0; i < size; i++) overlap.re[i * size + i] = 1;
  const atoms: Shell[][] = [];
  for (const shell of shellsOf(wavefunction)) {
    if (shell.l === 0) atoms.push([]);
    atoms[atoms.length - 1].push(shell);
  }
  atoms.forEach((second, index) => {
    for (const first of atoms.slice(0, index)) {
      const bond = second[0].center.map((value, axis) => value - first[0].center[axis]);
      const distance = Math.hypot(...bond);
      if (distance < SAME_PLACE) {
        throw new FieldloomError(
          'bad-input',
          `atoms ${first[0].atom + 1} and ${second[0].atom + 1} are in the same place.`,
        );
      }
      const direction = bond.map((value) => value / distance);
      const frame = bondFrame(direction, Math.max(first.length, second.length) - 1);
      for (const a of first) for (const b of second) setBlock(overlap, a, b, distance, frame);
    }
  });
  return overlap;
}
