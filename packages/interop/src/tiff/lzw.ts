const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const CODES = 4096;

/** Decodes TIFF's LZW until `target` is full or the stream ends, and returns the bytes written. */
export function decodeLzw(stream: Uint8Array, target: Uint8Array): number {
  // Each string of the table already lies in the output: from starts[code] up to and including starts[code + 1].
  const starts = new Uint32Array(CODES + 1);
  let free = FIRST_FREE;
  let width = 9;
  let pending = 0;
  let pendingBits = 0;
  let from = 0;
  let to = 0;
  while (to < target.length) {
    for (; pendingBits < width; pendingBits += 8) {
      if (from === stream.length) return to;
      pending = (pending << 8) | stream[from++];
    }
    pendingBits -= width;
    const code = (pending >>> pendingBits) & ((1 << width) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      free = FIRST_FREE;
      width = 9;
      continue;
    }
    if (code >= free) throw new Error(`LZW code ${code} is used before it is defined`);
    if (free <= CODES) starts[free++] = to;
    if (code < CLEAR) target[to++] = code;
    else {
      const last = starts[code + 1];
      for (let at = starts[code]; at <= last && to < target.length; at++) target[to++] = target[at];
    }
    if (free === 1 << width && width < 12) width++;
  }
  return to;
}
