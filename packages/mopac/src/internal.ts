// Helpers for the other @fieldloom packages. Nothing here is covered by the compatibility promise.
export { envelopeDepth } from './molecule/envelope.js';
export { moleculeSurface } from './molecule/surface.js';
export { quantityField, quantityOf } from './mopac.js';
export { chooseOrbital, highestOccupied, missingElectrons } from './orbital-choice.js';
