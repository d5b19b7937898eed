let knownSoftware: boolean | undefined;

/** Whether WebGL is drawn by the processor, as in a virtual machine or a remote desktop. */
function isSoftware(): boolean {
  if (knownSoftware !== undefined) return knownSoftware;
  const probe = document.createElement('canvas').getContext('webgl2');
  const names = probe?.getExtension('WEBGL_debug_renderer_info');
  const name = String(names && probe?.getParameter(names.UNMASKED_RENDERER_WEBGL));
  probe?.getExtension('WEBGL_lose_context')?.loseContext();
  return (knownSoftware = /swiftshader|llvmpipe|basic render/i.test(name));
}

/** A transparent context that can be read after drawing. Throws without WebGL 2. */
export function openContext(canvas: HTMLCanvasElement): WebGL2RenderingContext {
  // Software pays for multisampling on every triangle, so it smooths edges with more pixels instead.
  const context = canvas.getContext('webgl2', {
    alpha: true,
    antialias: !isSoftware(),
    preserveDrawingBuffer: true,
  });
  if (!context) throw new Error('WebGL 2 is not available.');
  return context;
}

/** Pixels of the canvas to one CSS pixel. */
export function pixelRatio(): number {
  return isSoftware() ? 2 : Math.min(devicePixelRatio, 2);
}
