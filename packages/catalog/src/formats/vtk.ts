import { FieldloomError } from '@fieldloom/core';
import { asField, dataOf, stepsOf } from '../adapt.js';
import { numberedName, STANDARD_STREAM } from '../file-names.js';
import { defineReader, defineWriter, type FormatDescription } from '../format.js';
import { singleStep } from './single-step.js';

const contents = {
  vti: 'uniform grid',
  vtr: 'rectilinear grid',
  vts: 'curvilinear grid',
  vtp: 'surfaces, lines and points',
  vtu: 'any mesh',
} as const;

const compress = { kind: 'boolean', summary: 'Compress the data of a TIFF or VTK XML file' } as const;

function vtkFormat(type: keyof typeof contents | undefined): FormatDescription {
  return {
    name: type ?? 'vtk-xml',
    summary: `VTK XML: ${type ? contents[type] : 'whichever type fits the grid'}`,
    page: 'vtk.md',
    extensions: type ? [`.${type}`] : [],
    reader: defineReader({
      load: () => import('@fieldloom/interop/vtk'),
      // The untyped reader takes the other kinds of VTK file, so that it can refuse them by name.
      recognize: ({ isVtkXml }, { bytes }) => isVtkXml(bytes, { type }),
      open: ({ readVtkXml }, { bytes }, options) => singleStep(readVtkXml(bytes, options)),
    }),
    writer: defineWriter({
      options: { compress },
      write: async (product, options) => [
        ...(await import('@fieldloom/interop/vtk')).writeVtkXmlChunks(asField(dataOf(product)), {
          ...options,
          type,
        }),
      ],
    }),
  };
}

const pvd: FormatDescription = {
  name: 'pvd',
  summary: 'ParaView time series: a list of VTK XML files',
  page: 'vtk.md',
  extensions: ['.pvd'],
  reader: defineReader({
    load: () => import('@fieldloom/interop/vtk'),
    recognize: ({ isPvd }, { bytes }) => isPvd(bytes),
    open: ({ readPvd }, { bytes, readBeside }, options) =>
      readPvd(bytes, { ...options, readFile: readBeside }),
  }),
  writer: defineWriter({
    holdsSeries: true,
    options: { compress },
    async write(product, options) {
      const { fileName, addFile } = options;
      if (fileName === STANDARD_STREAM)
        throw new FieldloomError(
          'bad-option',
          'a .pvd series is several files, so it cannot go to standard output.',
        );
      const { writePvd } = await import('@fieldloom/interop/vtk');
      const folder = /^.*[\\/]/s.exec(fileName)?.[0] ?? '';
      const stem = fileName.slice(folder.length).replace(/(\.pvd)?(\.gz)?$/i, '');
      const { collection, parts } = writePvd(stepsOf(product), {
        ...options,
        partName: (step, type) => numberedName(`${stem}.${type}`, step),
      });
      for (const { name, chunks } of parts) addFile({ name: folder + name, chunks });
      return collection;
    },
  }),
};

/** The five types of VTK XML file, their time series, and a format that chooses among the five. */
export const vtkFormats = [
  ...(['vti', 'vtr', 'vts', 'vtp', 'vtu'] as const).map(vtkFormat),
  pvd,
  vtkFormat(undefined),
];
