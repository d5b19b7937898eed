import { readFileSync } from 'node:fs';
import type { RectilinearGrid } from '@fieldloom/core';
import { densityAt, moleculeGrid, potentialAt, readMopac, type Wavefunction } from '@fieldloom/mopac';
import { hasProgram } from '@fieldloom/testing';
import { trial, type Benchmark, type Trial } from '../benchmark.js';
import { makeMolecule, type MoleculeName } from './mopac-molecules.js';
import { plainDensity, storedOrbitals } from './mopac-plain.js';

/** Spacings in Å. */
const FINE = 0.2;
const DEFAULT = 0.4;
/** What a run may take besides its result. A value for each point and orbital would be gigabytes. */
const WORKING_BYTES = 96 * 2 ** 20;

const MOLECULES: readonly (readonly [name: MoleculeName, atoms: number])[] = [
  ['benzene', 12],
  ['caffeine', 24],
  ['nanodiamond', 148],
];

function load(name: MoleculeName, spacing: number): [Wavefunction, RectilinearGrid] {
  const wavefunction = readMopac(readFileSync(`${name}.mgf`)).data;
  return [wavefunction, moleculeGrid(wavefunction, { spacing, extent: 4 })];
}

/** Each run gets a copy of the wavefunction, so that nothing is reused and the overlap matrix is timed too. */
function fieldTrial(
  compute: typeof densityAt,
  name: MoleculeName,
  spacing: number,
  compared: boolean,
): Trial {
  const [wavefunction, grid] = load(name, spacing);
  return trial({
    run: () => compute({ ...wavefunction }, grid),
    figures: (values) => (compared ? values : []),
    memoryBudget: (values) => values.byteLength + WORKING_BYTES,
  });
}

function densityBenchmark([name, atoms]: (typeof MOLECULES)[number]): Benchmark {
  // The plain loop would take minutes on the large molecule's fine grid.
  const spacing = atoms > 100 ? DEFAULT : FINE;
  return {
    name: `mopac-density-${name}`,
    title: `the density of ${atoms} atoms at ${spacing} Å`,
    prepare: () => makeMolecule(name),
    // The plain loop uses the file's own S^(-1/2), which has fewer correct digits.
    tolerance: 1e-6,
    contenders: [
      { name: 'Fieldloom', setUp: () => fieldTrial(densityAt, name, spacing, true) },
      {
        name: 'a plain loop',
        target: name === 'caffeine' ? 5 : undefined,
        setUp() {
          const [wavefunction, grid] = load(name, spacing);
          const orbitals = storedOrbitals(wavefunction, readFileSync(`${name}.mgf`, 'latin1'));
          return trial({
            run: () => plainDensity(wavefunction, orbitals, grid),
            figures: (values) => values,
          });
        },
      },
    ],
  };
}

function potentialBenchmark([name, atoms]: (typeof MOLECULES)[number]): Benchmark {
  return {
    name: `mopac-potential-${name}`,
    title: `the potential from the density of ${atoms} atoms at ${DEFAULT} Å`,
    prepare: () => makeMolecule(name),
    tolerance: 0,
    contenders: [
      { name: 'Fieldloom', setUp: () => fieldTrial(potentialAt, name, DEFAULT, false) },
      {
        name: `Fieldloom's density at ${FINE} Å`,
        target: name === 'caffeine' ? 0.1 : undefined,
        setUp: () => fieldTrial(densityAt, name, FINE, false),
      },
    ],
  };
}

/** Fields of molecules of growing size. MOPAC makes their files, so without it there are none. */
export const mopacBenchmarks: readonly Benchmark[] = hasProgram('mopac', ['--version'], /MOPAC/)
  ? [...MOLECULES.map(densityBenchmark), ...MOLECULES.map(potentialBenchmark)]
  : [];
