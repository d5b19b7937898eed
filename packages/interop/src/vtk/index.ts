export { isVtkXml, type VtkXmlType } from './file-types.js';
export { readVtkXml } from './read.js';
export { writeVtkXml, writeVtkXmlChunks, type WriteVtkXmlOptions } from './write.js';
export { isPvd, readPvd, type ReadPvdOptions } from './read-pvd.js';
export { writePvd, type PvdFiles, type WritePvdOptions } from './write-pvd.js';
