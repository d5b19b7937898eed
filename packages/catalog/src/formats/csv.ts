import type { Field, Image } from '@fieldloom/core';
import { componentOf, distinctNames, sampleLayouts, transposeValues } from '@fieldloom/core/internal';
import type { Table } from '@fieldloom/interop/csv';
import { asImage, dataOf } from '../adapt.js';
import {
  defineReader,
  defineWriter,
  type Direction,
  type FormatDescription,
  type Wanted,
  type Writer,
} from '../format.js';
import type { Data } from '../module.js';
import { singleStep } from './single-step.js';

/** The most columns that are drawn as curves when there is no header. */
const FEW_COLUMNS = 8;

function tableAsImage({ rows, columns, values, complex }: Table): Image {
  return { width: columns, height: rows, bands: 1, type: complex ? 'complex128' : 'float64', data: values };
}

function tableAsSignals(table: Table, direction: Direction | undefined): Image {
  const { rows, columns, values, complex } = table;
  const image = { ...tableAsImage(table), height: 1 };
  if (columns > 1 && direction !== 'band') return { ...image, bands: rows };
  return {
    ...image,
    width: rows,
    bands: columns,
    data: transposeValues(values, rows, columns, complex ? 2 : 1),
  };
}

function tableAsCurves({ rows, columns, values, complex, names }: Table): Field {
  const parts = complex ? [' real', ' imaginary'] : [''];
  const labels = Array.from({ length: columns }, (_, column) => names?.[column] || `column ${column}`);
  const arrays = distinctNames(labels)
    .flatMap((label) => parts.map((part) => label + part))
    .map((name, i) => ({ name, components: 1, values: componentOf(values, columns * parts.length, i) }));
  const axis = arrays[0].values as Float64Array;
  const rising =
    columns > 1 &&
    axis.every((value, i) => Number.isFinite(value) && (i === 0 || value > axis[i - 1])) &&
    (!complex || arrays[1].values.every((value) => value === 0));
  const dims = [rows];
  return rising
    ? {
        grid: { kind: 'rectilinear', dims, axes: [axis] },
        nodeArrays: arrays.slice(parts.length),
        cellArrays: [],
      }
    : { grid: { kind: 'uniform', dims, origin: [0], spacing: [1] }, nodeArrays: arrays, cellArrays: [] };
}

function tableFor(table: Table, { kind, curves, direction }: Wanted): Data {
  if (kind === 'signals') return tableAsSignals(table, direction);
  const drawn = curves && table.rows > 1 && (table.names !== undefined || table.columns <= FEW_COLUMNS);
  return drawn ? tableAsCurves(table) : tableAsImage(table);
}

/** Signals as an image of one band, with a column for each. */
function signalsAsColumns(image: Image, direction: Direction | undefined): Image {
  const { width, height, bands, type, data } = image;
  const pixels = width * height;
  if (bands > 1 && direction !== 'band') return { width: pixels, height: bands, bands: 1, type, data };
  return {
    width: bands,
    height: pixels,
    bands: 1,
    type,
    data: transposeValues(data, bands, pixels, sampleLayouts[type].parts),
  };
}

function writerWith(delimiter: 'comma' | 'tab'): Writer {
  return defineWriter({
    write: async (product, options) => {
      const { writeCsv } = await import('@fieldloom/interop/csv');
      const data = dataOf(product);
      const laidOut =
        product.kind === 'signals' ? signalsAsColumns(asImage(data, options), product.direction) : data;
      return writeCsv(laidOut, { ...options, delimiter });
    },
  });
}

/** Tables of numbers as text. */
export const csv: FormatDescription = {
  name: 'csv',
  summary: 'Table of numbers as text',
  extensions: ['.csv'],
  reader: defineReader({
    load: () => import('@fieldloom/interop/csv'),
    options: {
      delimiter: {
        kind: 'choice',
        choices: ['comma', 'semicolon', 'tab', 'blanks', 'bar'],
        synonyms: {
          ',': 'comma',
          ';': 'semicolon',
          '\t': 'tab',
          '\\t': 'tab',
          ' ': 'blanks',
          space: 'blanks',
          '|': 'bar',
        },
        summary: 'What separates the cells of a CSV input, instead of going by the content',
      },
      decimal: {
        kind: 'choice',
        choices: ['point', 'comma'],
        synonyms: { '.': 'point', ',': 'comma', dot: 'point' },
        summary: 'The decimal mark of a CSV input, instead of going by the content',
      },
      skipRows: { kind: 'integer', min: 0, summary: 'How many lines to pass over at the top of a CSV input' },
      columns: {
        kind: 'texts',
        placeholder: 'names',
        summary: 'The columns of a CSV input to read, by name or by number from 0',
      },
    },
    adapts: true,
    recognize: ({ isCsv }, { bytes }) => isCsv(bytes),
    open: ({ readCsv }, { bytes }, options, wanted) => {
      const { data, warnings } = readCsv(bytes, options);
      return singleStep({ data: tableFor(data, wanted), warnings });
    },
  }),
  writer: writerWith('comma'),
};

/** The same tables, written with tabs. A writer is not told the file's name, so this is a format of its own. */
export const tsv: FormatDescription = {
  ...csv,
  name: 'tsv',
  summary: 'Table of numbers as text, written with tabs',
  extensions: ['.tsv'],
  page: 'csv.md',
  writer: writerWith('tab'),
};
