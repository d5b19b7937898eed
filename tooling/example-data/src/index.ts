import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isolines } from '@fieldloom/contour';
import { writeFld } from '@fieldloom/fld-io';
import { writeTiff } from '@fieldloom/interop/tiff';
import { writeVtkXml } from '@fieldloom/interop/vtk';
import { writeUcd } from '@fieldloom/ucd-io';
import { writeViff } from '@fieldloom/viff-io';
import { arch } from './arch.js';
import { gyres } from './gyres.js';
import { images } from './images.js';
import { bracket } from './mesh.js';
import { orbital } from './orbital.js';
import { tables } from './tables.js';
import { terrain } from './terrain.js';
import { vortex, vortexSeeds } from './vortex.js';

/** What MOPAC 22 made of the `.mop` jobs that lie beside these files. */
function molecules(): Record<string, Uint8Array> {
  const names = ['water.mgf', 'formaldehyde.mgf', 'caffeine.mgf'];
  return Object.fromEntries(
    names.map((name) => [name, readFileSync(new URL(`../molecules/${name}`, import.meta.url))]),
  );
}

/** Writes the files that the examples in the docs and in the help use. */
export function writeExampleData(folder: string): void {
  const files = {
    'orbital.fld': writeFld(orbital()),
    'terrain.fld': writeFld(terrain()),
    'contours.vtp': writeVtkXml(isolines(terrain(), { levels: [300, 400, 500, 600, 700, 800] }), {
      type: 'vtp',
    }),
    'vortex.fld': writeFld(vortex()),
    'seeds.csv': vortexSeeds(),
    ...Object.fromEntries(Object.entries(images()).map(([name, image]) => [name, writeViff(image)])),
    'height.tif': writeTiff(images()['height.xv']),
    'arch.pat': arch(),
    'gyres.inp': writeUcd(gyres()),
    'bracket.inp': writeUcd(bracket()),
    ...tables(),
    ...molecules(),
  };
  mkdirSync(folder, { recursive: true });
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
}
