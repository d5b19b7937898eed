export type { Matrix, MatrixLike } from './matrix.js';
export { transpose, type TransposeOptions } from './transpose.js';
export { solveOde, type OdeSolution, type SolveOdeOptions } from './ode/solve-ode.js';
export { covariance, invert, lu, multiply, type LuFactors, type Variables } from './products/index.js';
export { matrixInfo, solve, svd, type MatrixInfo, type Svd, type SvdOptions } from './svd/index.js';
export { eigen, type EigenOptions, type Eigensystem, type Eigenvalues } from './eigen/index.js';
