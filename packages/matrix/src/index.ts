export type { Matrix, MatrixLike } from './matrix.js';
export { transpose, type TransposeOptions } from './transpose.js';
