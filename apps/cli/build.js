// Bundles the command. Each lazy import becomes a chunk of its own, so a command loads only what it uses.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { noticesFor, noticesName } from '../../tooling/scripts/build-notices.js';

const { version, dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: { main: 'src/main.ts', 'batch-thread': 'src/batch/thread.ts' },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  // The run-time dependencies carry files that a bundle cannot: WebAssembly, a font and a thread's script.
  external: Object.keys({ ...dependencies, ...peerDependencies }),
  define: { FIELDLOOM_VERSION: JSON.stringify(version) },
  // Bundled CommonJS code calls require() for Node's own modules.
  banner: {
    js: "import { createRequire as createBundleRequire } from 'node:module'; const require = createBundleRequire(import.meta.url);",
  },
  metafile: true,
  logLevel: 'warning',
});
writeFileSync(`dist/${noticesName}`, noticesFor(Object.keys(metafile.inputs)));

// `fieldloom view` serves the demo, which is built first because this package depends on it.
cpSync('node_modules/@fieldloom/demo/dist', 'dist/demo', { recursive: true });
