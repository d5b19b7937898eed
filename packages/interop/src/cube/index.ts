export { isCube, type CubeAtoms } from './header.js';
export { readCube, type ReadCubeResult } from './read.js';
export { writeCube, type WriteCubeOptions } from './write.js';
