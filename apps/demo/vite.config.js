import { defaultClientConditions, defineConfig } from 'vite';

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

export default defineConfig({
  // Relative addresses let the site be served from any folder.
  base: './',
  plugins: [contentSecurityPolicy],
  resolve: { conditions: ['@fieldloom/source', ...defaultClientConditions] },
  worker: { format: 'es', rolldownOptions: { onLog } },
  // Inlined thumbnails and data would all be part of the first load.
  build: { target: 'es2023', chunkSizeWarningLimit: 1000, assetsInlineLimit: 0, rolldownOptions: { onLog } },
});
