export { maxDifference, thrown } from './checks.js';
export { hasProgram, hasPython, pythonPath, runProgram, runPython, scratchFolder } from './programs.js';
export { seededRandom } from './random.js';
export { expectedFigures, hasSamples, readSample, samplePath, type ExpectedFigures } from './samples.js';
