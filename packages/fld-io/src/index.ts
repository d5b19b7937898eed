export { isFld } from './header-lines.js';
export { readFld, readFldSeries, type ReadFldOptions, type ReadFldSeriesOptions } from './read.js';
export { writeFld, type WriteFldOptions } from './write.js';
