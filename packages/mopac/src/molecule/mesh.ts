import type { CellSet, Field, RunOptions, UnstructuredGrid } from '@fieldloom/core';
import type { Wavefunction } from '../wavefunction.js';
import { findBonds } from './bonds.js';
import { covalentRadius } from './element-looks.js';

/**
 * The atoms as nodes, in Å, with the arrays `atomic_number` and `charge`. Each has a vertex cell, and a line cell joins
 * two that are at most 0.4 Å further apart than the sum of their covalent radii. Sparkles have no bonds.
 */
export function moleculeMesh(wavefunction: Wavefunction, options: RunOptions = {}): Field<UnstructuredGrid> {
  const { atomicNumbers, positions, basisSizes, charges } = wavefunction;
  const radii = Float64Array.from(atomicNumbers, (number, atom) =>
    basisSizes[atom] ? covalentRadius(number) : 0,
  );
  const cellSets: CellSet[] = [
    { type: 'vertex', connectivity: Uint32Array.from(atomicNumbers.keys()) },
    { type: 'line', connectivity: findBonds(positions, radii, options.limits) },
  ];
  return {
    grid: {
      kind: 'unstructured',
      points: positions,
      cellSets: cellSets.filter(({ connectivity }) => connectivity.length > 0),
    },
    nodeArrays: [
      { name: 'atomic_number', components: 1, values: atomicNumbers },
      { name: 'charge', unit: 'e', components: 1, values: charges },
    ],
    cellArrays: [],
  };
}
