import { concatBytes, viewOf } from '@fieldloom/core/internal';
import { getDecoder } from 'geotiff';
import { JPEG, unsupportedStorage, type Codec } from './codecs.js';
import type { Directory } from './directories.js';
import type { Layout } from './layout.js';
import { photometrics } from './tags.js';

const END_OF_IMAGE = 0xd9;
const START_OF_SCAN = 0xda;

/** geotiff allocates whatever a frame declares, and decodes past the end of a cut stream as zeros. */
function checkStream(
  stream: Uint8Array,
  { blockWidth, blockRowBytes, channels }: Layout,
  room: number,
): void {
  const view = viewOf(stream);
  let scanned = false;
  for (let at = 0; at + 1 < stream.length;) {
    const marker = stream[at] === 0xff ? stream[at + 1] : 0;
    if (marker === END_OF_IMAGE && scanned) return;
    if (marker < 0xc0 || marker === 0xff || (marker >= 0xd0 && marker <= END_OF_IMAGE)) {
      at++;
      continue;
    }
    if (marker <= 0xc2) {
      const rows = view.getUint16(at + 5);
      if (view.getUint16(at + 7) !== blockWidth || rows * blockRowBytes > room || stream[at + 9] !== channels)
        throw new Error('the size of its JPEG frame differs from that in the tags');
    }
    scanned ||= marker === START_OF_SCAN;
    at += 2 + view.getUint16(at + 2);
  }
  throw new Error('its JPEG stream has no end');
}

function convertToRgb(pixels: Uint8ClampedArray): void {
  for (let at = 0; at < pixels.length; at += 3) {
    const luma = pixels[at];
    const blue = pixels[at + 1] - 128;
    const red = pixels[at + 2] - 128;
    pixels[at] = luma + 1.402 * red;
    pixels[at + 1] = luma - 0.344136 * blue - 0.714136 * red;
    pixels[at + 2] = luma + 1.772 * blue;
  }
}

/** geotiff's JPEG decoder. YCbCr comes out as red, green and blue. */
export async function jpegCodec(directory: Directory): Promise<Codec> {
  // The shared tables are a stream of their own, which is joined to each block's without its last marker.
  const tables = directory.bytes('JpegTables').subarray(0, -2);
  const parameters = { tileWidth: 0, tileHeight: 0, predictor: 1, bitsPerSample: 8, planarConfiguration: 1 };
  const decoder = await getDecoder(JPEG, parameters);
  return {
    bestRatio: 4096,
    decode(block, target, layout) {
      if (layout.bits !== 8) throw unsupportedStorage(`JPEG of ${layout.bits} bits`);
      const stream = concatBytes([tables, block.subarray(tables.length > 0 ? 2 : 0)]);
      checkStream(stream, layout, target.length);
      const pixels = new Uint8ClampedArray(decoder.decodeBlock(stream.buffer) as ArrayBuffer);
      if (layout.photometric === photometrics.yCbCr) convertToRgb(pixels);
      target.set(pixels);
      return pixels.length;
    },
  };
}
