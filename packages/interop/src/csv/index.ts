export { readCsv } from './read.js';
export { isCsv } from './recognize.js';
export type { Decimal, ReadCsvOptions, Table } from './table.js';
export { writeCsv, type WriteCsvOptions } from './write.js';
