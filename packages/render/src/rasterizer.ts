import { FieldloomError } from '@fieldloom/core';
import { messageOf } from '@fieldloom/core/internal';

/** Turns the text and lines of a figure into pixels. */
export interface Rasterizer {
  /** The pixels of an SVG document, row after row, as red, green, blue and alpha with premultiplied colours. */
  readonly rasterize: (svg: string) => Uint8Array;
}

/** The files that {@link createRasterizer} needs. */
export interface RasterizerSources {
  /** `@resvg/resvg-wasm/index_bg.wasm`. */
  readonly wasm: Uint8Array | ArrayBuffer;
  /** `dejavu-fonts-ttf/ttf/DejaVuSans.ttf`, or a TrueType font that is no wider. */
  readonly font: Uint8Array | ArrayBuffer;
}

/** resvg can be started only once in a program. */
let started: Promise<void> | undefined;

/** A rasterizer for `renderPng`, in a browser, a worker or Node. Under Node, `loadRasterizer` finds the files. */
export async function createRasterizer({ wasm, font }: RasterizerSources): Promise<Rasterizer> {
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  started ??= initWasm(wasm).catch((error: unknown) => {
    // The program may use resvg itself.
    if (messageOf(error).startsWith('Already initialized')) return;
    started = undefined;
    const reason = `wasm must be the bytes of resvg's index_bg.wasm, but does not load: ${messageOf(error)}`;
    throw new FieldloomError('bad-option', reason, {}, { cause: error });
  });
  await started;
  const fontBuffers = [new Uint8Array(font)];
  return {
    rasterize(svg) {
      const document = new Resvg(svg, { font: { fontBuffers } });
      try {
        const picture = document.render();
        const { pixels } = picture;
        picture.free();
        return pixels;
      } finally {
        document.free();
      }
    },
  };
}
