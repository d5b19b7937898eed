import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFld } from '@fieldloom/fld-io';
import { orbital } from './orbital.js';
import { terrain } from './terrain.js';

/** Writes the files that the examples in the docs and in the help use. */
export function writeExampleData(folder: string): void {
  const files = {
    'orbital.fld': writeFld(orbital()),
    'terrain.fld': writeFld(terrain()),
  };
  mkdirSync(folder, { recursive: true });
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
}
