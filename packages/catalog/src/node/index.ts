// Files and codecs under Node. Nothing here is covered by the compatibility promise.
export { nodeHost } from './host.js';
export { diskFiles, readInputFile } from './read-files.js';
export { saveFiles } from './save-files.js';
