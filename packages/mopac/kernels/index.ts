export { startBlock } from './block';
export { addDensity, addOrbital, setBasis } from './fields';
export { setExpansionShape, subtractExpansion } from './potential';
export { setShareBasis } from './share-density';
export { sampleShare } from './shares';
