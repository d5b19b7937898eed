export { eigen, type EigenOptions, type Eigensystem, type Eigenvalues } from './eigen.js';
