import type { OrbitalFacts, WavefunctionFacts } from '@fieldloom/mopac';
import type { FormatFacts } from '../format.js';

/** A number with its point in line with those above it. */
function fixed(value: number | undefined): string {
  return value === undefined
    ? ''
    : value
        .toFixed(4)
        .replace(/^-(?=0\.0+$)/, '')
        .padStart(9);
}

/** A table without the columns that are empty under their headings. */
function withoutEmptyColumns(table: string[][]): string[][] {
  const used = table[0].map((_, column) => table.some((row, i) => i > 0 && row[column] !== ''));
  return table.map((row) => row.filter((_, column) => used[column]));
}

/** Which orbitals of one spin the file holds. */
function heldRange(orbitals: readonly OrbitalFacts[], all: number): string {
  return orbitals.length === all
    ? `all ${all}`
    : `${orbitals[0].number} to ${orbitals[orbitals.length - 1].number} of ${all}; the keyword ALLVEC saves them all`;
}

/** The facts of a wavefunction as a person reads them. */
export function mopacTables(facts: WavefunctionFacts): Omit<FormatFacts, 'figures'> {
  const { formula, atoms, electrons, charge, atomicOrbitals, orbitals } = facts;
  const spins = [...new Set(orbitals.map(({ spin }) => spin))];
  return {
    rows: [
      ['formula', formula],
      ['charge', String(charge)],
      ['electrons', `${electrons} valence`],
      ...spins.map((spin) => [
        spin === 'restricted' ? 'orbitals' : `${spin} orbitals`,
        heldRange(
          orbitals.filter((orbital) => orbital.spin === spin),
          atomicOrbitals,
        ),
      ]),
    ],
    tables: [
      [
        ['atom', 'element', ...['x [Å]', 'y [Å]', 'z [Å]', 'charge'].map((heading) => heading.padStart(9))],
        ...atoms.map((atom, i) => [
          String(i + 1),
          atom.symbol,
          ...atom.position.map(fixed),
          fixed(atom.charge),
        ]),
      ],
      withoutEmptyColumns([
        ['orbital', 'spin', 'occupation', 'energy [eV]', 'symmetry', ''],
        ...orbitals.map(({ number, spin, occupation, energy, symmetry, frontier }) => [
          String(number),
          spin === 'restricted' ? '' : spin,
          String(occupation),
          fixed(energy),
          symmetry ?? '',
          frontier?.toUpperCase() ?? '',
        ]),
      ]),
    ],
  };
}
