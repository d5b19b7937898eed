import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { createRasterizer, type Rasterizer } from './rasterizer.js';

/** A rasterizer with resvg and DejaVu Sans from the installed packages. Keep it for any number of pictures. */
export async function loadRasterizer(): Promise<Rasterizer> {
  const installed = createRequire(import.meta.url);
  const [wasm, font] = await Promise.all([
    readFile(installed.resolve('@resvg/resvg-wasm/index_bg.wasm')),
    readFile(installed.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf')),
  ]);
  return createRasterizer({ wasm, font });
}
