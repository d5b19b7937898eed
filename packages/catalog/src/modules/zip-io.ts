import { formatBytes, formatNumber, printable } from '@fieldloom/core/internal';
import type { ArraySize } from '@fieldloom/zip-io';
import { defineModule, type ModuleGroup, type Report } from '../module.js';

/** The option of the modules that compress. */
export const level = {
  kind: 'integer',
  min: 1,
  max: 9,
  default: 6,
  summary: '1 is the fastest, 9 the smallest',
} as const;

function describeRoom(bytes: number, storedBytes: number, compressed: boolean): string {
  const share = bytes > 0 ? ` (${formatNumber((100 * storedBytes) / bytes, 3)}%)` : '';
  return formatBytes(bytes) + (compressed ? ` -> ${formatBytes(storedBytes)}${share}` : '');
}

function sizeReport(arrays: readonly ArraySize[]): Report {
  const sum = (key: 'bytes' | 'storedBytes'): number =>
    arrays.reduce((total, array) => total + array[key], 0);
  const figures = { arrays, bytes: sum('bytes'), storedBytes: sum('storedBytes') };
  const lines = arrays.map(
    ({ number, name, location, type, count, bytes, storedBytes, compressed }) =>
      `${number ?? '-'} ${printable(name ?? location)}: ${type} [${count}], ${describeRoom(bytes, storedBytes, compressed)}`,
  );
  const anyCompressed = arrays.some(({ compressed }) => compressed);
  const total = `total: ${describeRoom(figures.bytes, figures.storedBytes, anyCompressed)}`;
  return { figures, text: [...lines, total].join('\n') };
}

const shared = {
  inputs: { field: { kind: 'packed', summary: 'A field, of which any array may be compressed' } },
  outputs: {
    result: { kind: 'packed', summary: 'The new field. Only .flz keeps arrays compressed' },
    figures: { kind: 'figures', summary: 'The size of each array' },
  },
  load: () => import('@fieldloom/zip-io'),
} as const;

const nth = {
  kind: 'numbers',
  min: 1,
  placeholder: 'n,...',
  summary: 'Only these arrays, numbered as examine does',
} as const;

const compressArrays = defineModule({
  ...shared,
  name: 'compress-arrays',
  aliases: ['compress', 'Compress_Prim'],
  summary: "Compress a field's arrays without loss",
  details: `Bytes are shuffled before deflate, after taking differences where that helps, so smooth data packs smaller than under gzip.
An array that is compressed already is left so. This takes one time step; \`convert\` to .flz compresses every step of a series.`,
  departures: [
    'It returns a new field, and leaves its input unchanged.',
    '`--nth` only compresses. The original switched an array between the two states; `decompress-arrays` goes back.',
  ],
  examples: [
    'fieldloom compress-arrays orbital.fld -o orbital.flz',
    'fieldloom compress-arrays terrain.fld --nth 1 --json',
  ],
  options: { nth, level },
  run(library, { field }, options) {
    const result = library.compressArrays(field, options);
    return { result, figures: sizeReport(library.arraySizes(result)) };
  },
});

const decompressArrays = defineModule({
  ...shared,
  name: 'decompress-arrays',
  summary: "Restore a field's compressed arrays",
  details: 'Types and values come back bit for bit. An array that is not compressed is left so.',
  departures: ['It returns a new field, and leaves its input unchanged.'],
  examples: ['fieldloom compress-arrays terrain.fld -o - | fieldloom decompress-arrays - -o restored.vti'],
  options: { nth },
  run(library, { field }, options) {
    const result = library.decompressArrays(field, options);
    return { result, figures: sizeReport(library.arraySizes(result)) };
  },
});

/** Compression of a field's arrays. */
export const zipModules: ModuleGroup = {
  title: 'Compressed arrays',
  library: '@fieldloom/zip-io',
  notes: `Arrays are numbered from 1: the grid's points, node data, cell data, then each cell set's connectivity. Axes, cell offsets and
ids have no number, and are included when \`--nth\` is not given. Every other module and every format but [.flz](../formats/flz.md)
gets the arrays restored.

\`--json\` prints \`{ "arrays", "bytes", "storedBytes" }\`, with \`{ "number", "location", "name", "type", "count", "compressed", "bytes", "storedBytes" }\`
for each array. \`number\` and \`name\` are absent where the array has none.`,
  modules: [compressArrays, decompressArrays],
};
