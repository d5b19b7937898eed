export { runNetworkFile, type RunNetworkFileOptions } from './run-file.js';
