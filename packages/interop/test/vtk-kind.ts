import { isVtkXml } from '@fieldloom/interop/vtk';

/** Which of the five kinds a VTK XML file is; undefined if none. */
export const vtkXmlType = (bytes) =>
  ['vti', 'vtr', 'vts', 'vtp', 'vtu'].find((type) => isVtkXml(bytes, { type }));
