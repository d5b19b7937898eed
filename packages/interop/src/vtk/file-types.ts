import { FieldloomError } from '@fieldloom/core';
import { leadingText, quote } from '@fieldloom/core/internal';

/** The kinds of VTK XML file, by extension: image, rectilinear, structured, polygonal and unstructured data. */
export type VtkXmlType = 'vti' | 'vtr' | 'vts' | 'vtp' | 'vtu';

/** The element that holds the data in each kind of file. */
export const dataSetNames: Readonly<Record<VtkXmlType, string>> = {
  vti: 'ImageData',
  vtr: 'RectilinearGrid',
  vts: 'StructuredGrid',
  vtp: 'PolyData',
  vtu: 'UnstructuredGrid',
};

/** Every kind of file. */
export const vtkXmlTypes = /* @__PURE__ */ Object.keys(dataSetNames) as VtkXmlType[];

function typeNamed(name: string | undefined): VtkXmlType | undefined {
  return vtkXmlTypes.find((type) => dataSetNames[type] === name);
}

/** The start of a file from its first element on. */
function fromRoot(bytes: Uint8Array): string {
  return leadingText(bytes)
    .replace(/<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>]*>/g, '')
    .trimStart();
}

/**
 * Whether the bytes start as a VTK XML file does. Without `type`, one of any type will do, even if `readVtkXml`
 * refuses it: that then says why.
 */
export function isVtkXml(bytes: Uint8Array, { type }: { readonly type?: VtkXmlType } = {}): boolean {
  return type === undefined ? /^<VTKFile[\s>]/.test(fromRoot(bytes)) : typeNamed(rootType(bytes)) === type;
}

/** The type attribute of a VTK XML file's root. */
export function rootType(bytes: Uint8Array): string | undefined {
  return /^<VTKFile(?:\s[^>]*?)?\stype\s*=\s*["'](\w+)/.exec(fromRoot(bytes))?.[1];
}

/** Refuses what is not XML at all, naming VTK's other formats. */
export function checkIsXml(bytes: Uint8Array): void {
  const start = leadingText(bytes).trimStart();
  if (start.startsWith('<')) return;
  if (bytes.length === 0) throw new FieldloomError('truncated', 'the file is empty.');
  const remedy = 'Save it as VTK XML (.vti, .vtr, .vts, .vtp or .vtu) with ParaView or meshio.';
  if (/^#\s*vtk\s+DataFile/i.test(start))
    throw new FieldloomError('unsupported', `this is a legacy VTK file (.vtk), which is not read. ${remedy}`);
  if (start.startsWith('HDF', 1))
    throw new FieldloomError(
      'unsupported',
      `this is an HDF5 file, such as VTKHDF, which is not read. ${remedy}`,
    );
  throw new FieldloomError('bad-file', 'not a VTK XML file: it does not start with <VTKFile>.');
}

/** The kind of file that the root's type attribute names. Any other is refused by name. */
export function fileTypeNamed(name = ''): VtkXmlType {
  const type = typeNamed(name);
  if (type) return type;
  if (name === 'Collection')
    throw new FieldloomError(
      'unsupported',
      'this is a ParaView collection (.pvd), which readPvd opens as a series.',
    );
  const pieces = name.startsWith('P') && typeNamed(name.slice(1));
  const list = pieces
    ? `a parallel VTK file (.p${pieces})`
    : /MultiBlock|MultiPiece|Partitioned|AMR|Hierarchical/.test(name) &&
      `a multiblock VTK file (${quote(name)})`;
  throw new FieldloomError(
    'unsupported',
    list
      ? `this is ${list}, which only lists other files. Open one of those, or merge them in ParaView.`
      : `VTK files of type ${quote(name)} are not read; these are: ${Object.values(dataSetNames).join(', ')}.`,
  );
}
