import { asField, dataOf } from '../adapt.js';
import { defineReader, defineWriter, type FormatDescription } from '../format.js';
import { singleStep } from './single-step.js';

const contents = {
  vti: 'uniform grid',
  vtr: 'rectilinear grid',
  vts: 'curvilinear grid',
  vtp: 'surfaces, lines and points',
  vtu: 'any mesh',
} as const;

function vtkFormat(type: keyof typeof contents | undefined): FormatDescription {
  return {
    name: type ?? 'vtk-xml',
    summary: `VTK XML: ${type ? contents[type] : 'whichever type fits the grid'}`,
    page: 'vtk.md',
    extensions: type ? [`.${type}`] : [],
    reader: defineReader({
      load: () => import('@fieldloom/interop/vtk'),
      // The untyped reader takes the other kinds of VTK file, so that it can refuse them by name.
      recognize: ({ isVtkXml, vtkXmlType }, { bytes }) => isVtkXml(bytes) && vtkXmlType(bytes) === type,
      open: ({ readVtkXml }, { bytes }, options) => singleStep(readVtkXml(bytes, options)),
    }),
    writer: defineWriter({
      options: { compress: { kind: 'boolean', summary: 'Compress the data of a TIFF or VTK XML file' } },
      write: async (product, options) =>
        (await import('@fieldloom/interop/vtk')).writeVtkXmlChunks(asField(dataOf(product)), {
          ...options,
          type,
        }),
    }),
  };
}

/** The five types of VTK XML file, and a format that chooses among them. */
export const vtkFormats = (['vti', 'vtr', 'vts', 'vtp', 'vtu', undefined] as const).map(vtkFormat);
