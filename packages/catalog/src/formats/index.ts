import type { FormatDescription } from '../format.js';
import { fld, viff } from './avs.js';
import { avsX } from './avs-x.js';
import { cube } from './cube.js';
import { mopac } from './mopac.js';
import { csv, tsv } from './csv.js';
import { ucdFormats } from './ucd.js';
import { patranFormats } from './patran.js';
import { sceneFormats } from './scenes.js';
import { flzFormats } from './flz.js';
import { npy } from './npy.js';
import { png, svg } from './pictures.js';
import { json, text } from './reports.js';
import { tiff } from './tiff.js';
import { vtkFormats } from './vtk.js';

/** Every format. Content is tried against them in this order, after those that the file's name suggests. */
export const formats: readonly FormatDescription[] = [
  viff,
  fld,
  npy,
  png,
  svg,
  tiff,
  ...vtkFormats,
  mopac,
  cube,
  ...ucdFormats,
  ...patranFormats,
  ...sceneFormats,
  ...flzFormats,
  avsX,
  csv,
  tsv,
  json,
  text,
];

/** The format of a name, or of an extension without its dot. */
export function findFormat(name: string): FormatDescription | undefined {
  const word = name.toLowerCase();
  return formats.find((format) => format.name === word || format.extensions.includes(`.${word}`));
}

/** The format that a file's name suggests, `.gz` aside. */
export function formatOfName(fileName: string): FormatDescription | undefined {
  const name = fileName.toLowerCase().replace(/\.gz$/, '');
  return formats.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
}
