export { matrixInfo, type MatrixInfo } from './matrix-info.js';
export { solve } from './solve.js';
export { svd, type Svd, type SvdOptions } from './svd.js';
