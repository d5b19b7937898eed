export { moleculeGrid, type MoleculeGridOptions } from './molecule/grid.js';
export { moleculeMesh } from './molecule/mesh.js';
export type { Points } from './molecule/places.js';
export { moleculeSurface, type MoleculeSurfaceOptions } from './molecule/surface.js';
export { isMopac, readMopac, readMopacSeries } from './read/index.js';
export type { Molecule, OrbitalSet, Wavefunction } from './wavefunction.js';
export { densityAt, type DensityOptions } from './fields/density.js';
export { orbitalAt, type OrbitalOptions } from './fields/orbital.js';
export type { Places } from './fields/places.js';
export {
  describeWavefunction,
  type AtomFacts,
  type OrbitalFacts,
  type WavefunctionFacts,
} from './describe.js';
export { chargePotentialAt } from './potential/charges.js';
export { potentialAt } from './potential/potential.js';
export { mopac, type MopacOptions, type MopacResult } from './mopac.js';
