import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { inject } from 'vitest';

/** Bundles a program against an installed package, for a browser. There, an import of Node's modules is an error. */
export async function bundle(name, contents, options = {}) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: join(inject('projects'), name) },
    bundle: true,
    minify: true,
    platform: 'browser',
    format: 'esm',
    metafile: true,
    write: false,
    ...options,
  });
  const [{ text }] = outputFiles;
  const [{ inputs }] = Object.values(metafile.outputs);
  return {
    text,
    kilobytes: gzipSync(text, { level: 9 }).length / 1000,
    /** The files that left any code in the bundle, as `package/path`. */
    files: Object.entries(inputs)
      .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
      .map(([path]) => path.replace(/.*node_modules\/(@fieldloom\/)?/, '')),
  };
}
