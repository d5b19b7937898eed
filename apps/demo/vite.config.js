import { defaultClientConditions, defineConfig } from 'vite';
import { noticesFor, noticesName } from '../../tooling/scripts/build-notices.js';

const policy = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "img-src 'self' blob: data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Only the built site has the policy: the development server injects scripts and styles. */
const contentSecurityPolicy = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: policy },
      injectTo: 'head-prepend',
    },
  ],
};

/** Libraries mark React components for servers, and glTF Transform imports Node's modules only under Node. */
function onLog(level, log, usual) {
  if (log.code !== 'MODULE_LEVEL_DIRECTIVE' && !/externalized.*@gltf-transform/.test(log.message))
    usual(level, log);
}

/** Vite's own `build.license` misses the worker, which is a build of its own that ends before the page's. */
const bundled = [];
const listBundled = {
  name: 'list-bundled',
  generateBundle() {
    bundled.push(...this.getModuleIds());
  },
};
const notices = {
  name: 'notices',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: noticesName, source: noticesFor(bundled) });
  },
};

export default defineConfig({
  // Relative addresses let the site be served from any folder.
  base: './',
  plugins: [contentSecurityPolicy, listBundled, notices],
  resolve: { conditions: ['@fieldloom/source', ...defaultClientConditions] },
  worker: { format: 'es', plugins: () => [listBundled], rolldownOptions: { onLog } },
  // Inlined thumbnails and data would all be part of the first load.
  build: { target: 'es2023', chunkSizeWarningLimit: 1000, assetsInlineLimit: 0, rolldownOptions: { onLog } },
});
