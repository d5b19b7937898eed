import type { Field, Limits, WriteOptions } from '@fieldloom/core';
import { checkChoice, checkField, concatBytes } from '@fieldloom/core/internal';
import { encodeDocument, type OutputElement } from './document-writer.js';
import { dataSetNames, vtkXmlTypes, type VtkXmlType } from './file-types.js';
import { asUniform, misfitError, naturalType, nonPolygonalCells, turnsAxes } from './fitting-types.js';
import { dataElements } from './write-arrays.js';
import { meshPiece } from './write-mesh.js';
import { coordinatesElement, extentText, imageAttributes, pointsElement } from './write-structured.js';

/** Options of {@link writeVtkXml} and {@link writeVtkXmlChunks}. */
export interface WriteVtkXmlOptions extends WriteOptions {
  /**
   * The kind of file; any that is more general than the grid will do. Default: the grid's own kind, and
   * `vtp` for unstructured data with only linear point, line and surface cells.
   */
  readonly type?: VtkXmlType;
  /** Compresses the arrays with zlib. Default: false. */
  readonly compress?: boolean;
}

function dataSetElement(field: Field, type: VtkXmlType, limits: Limits | undefined): OutputElement {
  const { grid, transform } = field;
  const name = dataSetNames[type];
  if (type === 'vtp' || type === 'vtu') {
    const obstacle = type === 'vtp' && nonPolygonalCells(grid);
    if (obstacle) throw misfitError(field, type, obstacle);
    return { name, attributes: {}, children: [meshPiece(field, type, limits)] };
  }
  if (grid.kind === 'unstructured') throw misfitError(field, type);
  const extent = extentText(grid.dims);
  const withGeometry = (attributes: Record<string, string>, ...elements: OutputElement[]): OutputElement => ({
    name,
    attributes: { WholeExtent: extent, ...attributes },
    children: [
      {
        name: 'Piece',
        attributes: { Extent: extent },
        children: [...dataElements(field, limits), ...elements],
      },
    ],
  });
  if (type === 'vts') return withGeometry({}, pointsElement(field, limits));
  if (grid.kind === 'structured') throw misfitError(field, type);
  if (type === 'vtr') {
    if (turnsAxes(transform)) throw misfitError(field, type, 'a transform that turns its axes');
    return withGeometry({}, coordinatesElement(grid, transform));
  }
  const uniform = asUniform(grid);
  if (!uniform) throw misfitError(field, type, 'uneven spacing');
  return withGeometry(imageAttributes(uniform, transform));
}

/**
 * A VTK XML file as chunks to be written in turn. Without compression the large chunks are views of the
 * field's own arrays, so write them before changing the field.
 *
 * @example
 * await writeFile('surface.vtp', writeVtkXmlChunks(surface));
 */
export function writeVtkXmlChunks(field: Field, options: WriteVtkXmlOptions = {}): Iterable<Uint8Array> {
  if (options.type !== undefined) checkChoice('type', options.type, vtkXmlTypes);
  checkField(field);
  const { type = naturalType(field), compress = false, limits } = options;
  return encodeDocument(dataSetElement(field, type, limits), compress);
}

/**
 * Writes a VTK XML file with appended binary arrays.
 *
 * @example
 * writeFileSync('mesh.vtu', writeVtkXml(field, { type: 'vtu', compress: true }));
 */
export function writeVtkXml(field: Field, options: WriteVtkXmlOptions = {}): Uint8Array {
  return concatBytes(writeVtkXmlChunks(field, options));
}
