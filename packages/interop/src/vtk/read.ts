import type { Field, ReadOptions, ReadResult, Warning } from '@fieldloom/core';
import { toTextBytes } from '@fieldloom/core/internal';
import { appendedData } from './appended.js';
import { binaryLayout } from './binary.js';
import { checkIsXml, dataSetNames, fileTypeNamed } from './file-types.js';
import { readMesh } from './read-mesh.js';
import { readStructured } from './read-structured.js';
import { arrayElements, describeArray, type Reading } from './read-values.js';
import { childrenNamed, elementError, parseXml } from './xml.js';

/**
 * Reads a `.vti`, `.vtr`, `.vts`, `.vtp` or `.vtu` file: text, base64 or raw, with or without zlib.
 * The field shares no memory with `bytes`.
 *
 * @example
 * const { data: field, warnings } = readVtkXml(readFileSync('mesh.vtu'));
 */
export function readVtkXml(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<Field> {
  checkIsXml(bytes);
  const document = parseXml(toTextBytes(bytes));
  const { root } = document;
  const type = fileTypeNamed(root.attributes.get('type'));
  const dataSet = childrenNamed(root, dataSetNames[type]).at(0);
  if (!dataSet) throw elementError(root, `the file has no ${dataSetNames[type]} element.`);

  // Keyed by message, as every piece would repeat the same warnings.
  const warnings = new Map<string, Warning>();
  const layout = binaryLayout(root);
  const reading: Reading = {
    layout,
    appended: appendedData(document, layout),
    limits: options.limits,
    warn: (warning) => warnings.set(warning.message, warning),
  };
  const pieces = childrenNamed(dataSet, 'Piece');
  const fieldData = [dataSet, ...pieces].flatMap((parent) => childrenNamed(parent, 'FieldData'));
  for (const element of fieldData.flatMap(arrayElements)) {
    const message = `Field data lies on neither nodes nor cells, so ${describeArray(element)} is left out.`;
    reading.warn({ code: 'ignored', message });
  }
  if (pieces.length === 0)
    reading.warn({ code: 'empty', message: 'The file has no Piece element, so no points.' });
  const data =
    type === 'vtp' || type === 'vtu'
      ? readMesh(type, pieces, reading)
      : readStructured(type, dataSet, reading);
  return { data, warnings: [...warnings.values()] };
}
