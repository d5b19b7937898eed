export { estimateInverseNorm, norm1 } from './condition';
export { factorPanel, substitute } from './elimination';
export { allFinite, multiplyPanels, pack } from './product';
export { centre, dropMissing, splitPairs } from './samples';
export { fitColumns, fitRows, rescale } from './scaling';
export { setTable } from './table';
