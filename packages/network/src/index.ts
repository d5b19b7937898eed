export type { PortValue } from '@fieldloom/catalog/internal';
export { checkNetwork, type CheckNetworkOptions } from './check.js';
export { createRunner, type RunnerOptions } from './create-runner.js';
export type { Network, NetworkModule, NetworkParameter, NetworkProblem, Setting, Source } from './network.js';
export { readNetwork } from './parse.js';
export type { ModuleResult, RunNetworkOptions } from './results.js';
export type { Runner } from './runner.js';
export { writeNetwork } from './write.js';
