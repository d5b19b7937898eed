// Measures the built site in Chromium: what it loads, and how soon a dial gives a new picture.
//   node apps/demo/measure.js [FOLDER]
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { preview } from 'vite';

const TURNS = 15;
const outDir = resolve(process.argv[2] ?? fileURLToPath(new URL('dist', import.meta.url)));

const network = {
  version: 1,
  parameters: { level: { default: 0, range: [-2, 2] } },
  modules: {
    volume: {
      module: 'sample-function',
      options: {
        dims: [128, 128, 128],
        bounds: [-3, 3, -3, 3, -3, 3],
        expression: ['x^4 - 5*x^2 + y^4 - 5*y^2 + z^4 - 5*z^2 + 11'],
      },
    },
    surface: { module: 'isosurface', inputs: { field: 'volume' }, options: { level: '{level}' } },
  },
};

/** In the page: milliseconds from a move of the slider until the view has the new surface, and until that is drawn. */
async function turn(slider, level) {
  const stage = document.querySelector('[data-frame]');
  const changed = new Promise((done) =>
    new MutationObserver(done).observe(stage, { attributeFilter: ['data-frame'] }),
  );
  const start = performance.now();
  // React ignores a value that is set through the element's own property.
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(slider, level);
  slider.dispatchEvent(new Event('input', { bubbles: true }));
  await changed;
  const computed = performance.now() - start;
  await new Promise((done) => setTimeout(() => requestAnimationFrame(done)));
  // Reading a pixel waits for the drawing to end.
  const gl = stage.querySelector('canvas').getContext('webgl2');
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  return { computed, drawn: performance.now() - start };
}

function gzippedSize(paths) {
  const code = [...paths].filter((path) => /\.(html|js|css|svg)$/.test(path));
  return `${Math.round(code.reduce((sum, path) => sum + gzipSync(readFileSync(join(outDir, path))).length, 0) / 1000)} kB`;
}

const server = await preview({
  configFile: false,
  build: { outDir },
  preview: { host: '127.0.0.1', port: 0 },
});
const loaded = new Set(['/index.html']);
server.httpServer.prependListener('request', ({ url }) => loaded.add(url));
const browser = await chromium.launch({
  executablePath: process.env.FIELDLOOM_CHROMIUM ?? '/usr/bin/chromium',
});
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(server.resolvedUrls.local[0], { waitUntil: 'networkidle' });
  console.log(`Gallery, gzipped, without thumbnails: ${gzippedSize(loaded)}`);

  const buffer = Buffer.from(JSON.stringify(network));
  await page
    .getByLabel('Open files')
    .setInputFiles({ name: 'dial.network.json', mimeType: 'application/json', buffer });
  await page.locator('[data-view=scene] canvas').waitFor();
  console.log(`With the editor, the worker and the 3D view: ${gzippedSize(loaded)}`);

  const slider = page.getByRole('slider', { name: 'Level slider' }).first();
  const times = [];
  for (let i = 1; i <= TURNS; i++) times.push(await slider.evaluate(turn, i / 10));
  const median = (key) => Math.round(times.map((each) => each[key]).sort((a, b) => a - b)[TURNS >> 1]);
  console.log(
    `Level of a 128³ isosurface, median of ${TURNS}: new surface in ${median('computed')} ms, drawn in ${median('drawn')} ms`,
  );
} finally {
  await browser.close();
  await server.close();
}
