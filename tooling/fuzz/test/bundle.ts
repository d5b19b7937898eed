import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from '@fieldloom/testing';
import { buildSync } from 'esbuild';
import { afterAll } from 'vitest';

/** A worker thread cannot load TypeScript, so its script is bundled from the sources. Gives the bundle's path. */
export function bundle(script) {
  const outfile = join(scratchFolder(afterAll), 'worker.mjs');
  buildSync({
    entryPoints: [fileURLToPath(new URL(script, import.meta.url))],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    conditions: ['@fieldloom/source'],
    external: ['@resvg/resvg-wasm', 'dejavu-fonts-ttf'],
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  });
  return outfile;
}
