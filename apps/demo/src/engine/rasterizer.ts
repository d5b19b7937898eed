import type { Rasterizer } from '@fieldloom/render';
import wasmUrl from '@resvg/resvg-wasm/index_bg.wasm?url';
import fontUrl from 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf?url';

let loaded: Promise<Rasterizer> | undefined;

async function load(): Promise<Rasterizer> {
  const [wasm, font] = await Promise.all(
    [wasmUrl, fontUrl].map(async (url) => (await fetch(url)).arrayBuffer()),
  );
  return (await import('@fieldloom/render')).createRasterizer({ wasm, font });
}

/** The command line's rasterizer and font, fetched from this site when a figure is first saved as PNG. */
export function loadRasterizer(): Promise<Rasterizer> {
  return (loaded ??= load());
}
