import { nodeArray, type Field, type RunOptions, type UnstructuredGrid } from '@fieldloom/core';
import { checkChoice, checkField, checkFinite, optionError, transformPoints } from '@fieldloom/core/internal';
import type { Wavefunction } from '../wavefunction.js';
import { elementColor, vanDerWaalsRadius } from './element-looks.js';
import { moleculeMesh } from './mesh.js';
import { meshShapes, type RoundShape } from './round-shapes.js';

/** Options of {@link moleculeSurface}. */
export interface MoleculeSurfaceOptions extends RunOptions {
  /** `cpk` fills the van der Waals radii. Default: `ball-and-stick`. */
  readonly style?: 'ball-and-stick' | 'cpk' | 'stick';
  /** A factor on the radii of atoms. In the style `stick`, only an atom without bonds has a ball. Default: 1. */
  readonly sphereScale?: number;
}

/** Each style's balls as a share of the van der Waals radius, and the radius of its bonds in Å. */
const styles = {
  'ball-and-stick': { share: 0.2, rod: 0.09 },
  cpk: { share: 1, rod: 0 },
  stick: { share: 0.2, rod: 0.14 },
};

/** The more atoms, the smaller each is seen, and the fewer sides it needs. */
function facetsFor(atoms: number, share: number): number {
  return 4 * Math.round(Math.max(3, Math.min(16, (35 * Math.sqrt(share)) / Math.cbrt(atoms))));
}

/**
 * A molecule as triangles, in Å, with normals and the usual colours of the elements. Each half of a bond has the
 * colour of its atom. It takes a wavefunction, or a mesh like that of {@link moleculeMesh}.
 */
export function moleculeSurface(
  molecule: Wavefunction | Field<UnstructuredGrid>,
  options: MoleculeSurfaceOptions = {},
): Field<UnstructuredGrid> {
  const { style = 'ball-and-stick', sphereScale = 1, limits } = options;
  const { share, rod } = styles[checkChoice('style', style, ['ball-and-stick', 'cpk', 'stick'])];
  if (checkFinite('sphereScale', sphereScale) < 0)
    throw optionError('sphereScale', sphereScale, 'at least 0');
  const mesh = 'grid' in molecule ? molecule : moleculeMesh(molecule, options);
  checkField(mesh);
  const numbers = nodeArray(mesh, 'atomic_number').values;
  const points = transformPoints(mesh.grid.points, mesh.transform);
  const placeOf = (atom: number): number[] => [...points.subarray(3 * atom, 3 * atom + 3)];

  const shapes: RoundShape[] = [];
  const bonded = new Uint8Array(numbers.length);
  for (const { type, connectivity } of mesh.grid.cellSets) {
    if (type !== 'line' || rod === 0) continue;
    connectivity.forEach((atom, i) => {
      const [start, other] = [placeOf(atom), placeOf(connectivity[i ^ 1])];
      const end = start.map((part, axis) => (part + other[axis]) / 2);
      shapes.push({ start, end, radius: rod, color: elementColor(numbers[atom]) });
      bonded[atom] = 1;
    });
  }
  for (let atom = 0; atom < numbers.length; atom++) {
    const ball = sphereScale * share * vanDerWaalsRadius(numbers[atom]);
    // The ends of bonds are always rounded off.
    const radius = !bonded[atom] ? ball : style === 'stick' ? rod : Math.max(ball, rod);
    if (radius > 0) shapes.push({ start: placeOf(atom), radius, color: elementColor(numbers[atom]) });
  }
  return meshShapes(shapes, facetsFor(numbers.length, share), limits);
}
