export type { Matrix, MatrixLike } from './matrix.js';
export { transpose, type TransposeOptions } from './transpose.js';
export { solveOde, type OdeSolution, type SolveOdeOptions } from './ode/solve-ode.js';
export { covariance, invert, lu, multiply, type LuFactors, type Variables } from './products/index.js';
