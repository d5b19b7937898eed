import { formatsFor, type Data, type PortDescription } from '@fieldloom/catalog/internal';
import { isImage, type Field } from '@fieldloom/core';
import { gridDimension, imageGrid } from '@fieldloom/core/internal';

/** A format that the viewed output can be saved in. */
export interface SaveFormat {
  readonly extension: string;
  readonly summary: string;
}

type Test = (field: Field, data: Data) => boolean;

const hasRows: Test = ({ grid }) => grid.kind !== 'unstructured';
const hasAxes: Test = ({ grid }) => grid.kind === 'uniform' || grid.kind === 'rectilinear';
const hasValues: Test = ({ nodeArrays, cellArrays }, data) =>
  isImage(data) || nodeArrays.length + cellArrays.length > 0;
const isRaster: Test = (field, data) =>
  isImage(data) || (hasRows(field, data) && field.nodeArrays.length > 0);
/** A volume's layers become the bands of an image, which leaves no room for several values. */
const fitsImage: Test = (field, data) => {
  const values = field.nodeArrays.reduce((sum, { components }) => sum + components, 0);
  return isRaster(field, data) && (gridDimension(field.grid) < 3 || values === 1);
};
const isGeometry: Test = (_, data) => !isImage(data);

/** What each format needs of the data. Those that are not listed hold anything. */
const needs: Readonly<Record<string, Test | undefined>> = {
  viff: fitsImage,
  tiff: fitsImage,
  'avs-x': (field, data) => isRaster(field, data) && gridDimension(field.grid) < 3,
  npy: hasValues,
  vti: ({ grid }) => grid.kind === 'uniform',
  vtr: hasAxes,
  vts: hasRows,
  vtp: (field, data) => isGeometry(field, data) && gridDimension(field.grid) < 3,
  cube: (field, data) =>
    hasAxes(field, data) && gridDimension(field.grid) === 3 && field.nodeArrays.at(0)?.components === 1,
  patran: isGeometry,
  pov: isGeometry,
  vgf: isGeometry,
  gltf: isGeometry,
  stl: (field, data) => isGeometry(field, data) && gridDimension(field.grid) > 1,
};

/** The formats of a port that can hold its data, or any of the layers of its figure. */
export function saveFormats(port: PortDescription, held: readonly Data[]): SaveFormat[] {
  if (port.kind === 'path') return [];
  const fits = (name: string, data: Data): boolean =>
    needs[name]?.(isImage(data) ? { grid: imageGrid(data), nodeArrays: [], cellArrays: [] } : data, data) ??
    true;
  return formatsFor(port)
    .filter(({ name }) => name === port.format || held.length === 0 || held.some((data) => fits(name, data)))
    .flatMap(({ extensions, summary }) =>
      extensions.slice(0, 1).map((extension) => ({ extension, summary })),
    );
}
