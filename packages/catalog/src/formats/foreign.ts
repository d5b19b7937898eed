import { FieldloomError } from '@fieldloom/core';
import { hasBytes } from '@fieldloom/core/internal';

/** The first bytes of files that users are likely to try, what they are, and what to do instead. */
const signatures = [
  ['PK\x03\x04', 'a ZIP or .npz archive', 'Unpack it first.'],
  ['BZh', 'packed with bzip2', 'Unpack it first; only gzip is opened as it is.'],
  ['\xfd7zXZ', 'packed with xz', 'Unpack it first; only gzip is opened as it is.'],
  ['\x1f\x9d', 'packed with Unix compress', 'Unpack it with gunzip first.'],
  ['# vtk DataFile', 'a legacy VTK file', 'Save it as VTK XML.'],
  ['\x89HDF', 'an HDF5 file', 'Save the array as NPY.'],
  ['\xff\xd8\xff', 'a JPEG image', 'Convert it to PNG.'],
  ['version https://git-lfs', 'a Git LFS pointer, not the data', 'Fetch the file with git lfs pull.'],
];

/** The error for a well-known kind of file that is not read; undefined for any other. */
export function foreignFormatError(bytes: Uint8Array): FieldloomError | undefined {
  const found = signatures.find(([signature]) => hasBytes(bytes, signature));
  return found && new FieldloomError('unsupported', `this is ${found[1]}. ${found[2]}`);
}
