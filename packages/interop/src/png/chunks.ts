import { FieldloomError, type Warning } from '@fieldloom/core';
import {
  crc32,
  concatBytes,
  counted,
  encodeText,
  hasBytes,
  quote,
  textModeError,
  viewOf,
} from '@fieldloom/core/internal';

/** The eight bytes that start a PNG file. */
export const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** A chunk's length, type and checksum. */
export const CHUNK_OVERHEAD = 12;

const criticalTypes = ['IHDR', 'PLTE', 'IDAT', 'IEND'];

/** Whether the bytes start as a PNG file does, even one whose line ends a transfer has changed. */
export function isPng(bytes: Uint8Array): boolean {
  return hasBytes(bytes, SIGNATURE.slice(0, 4));
}

function cutShort(offset: number, where: string): FieldloomError {
  return new FieldloomError('truncated', `the PNG file is cut short: it ends ${where}.`, { offset });
}

function checkSignature(bytes: Uint8Array): void {
  if (hasBytes(bytes, SIGNATURE)) return;
  if (hasBytes(bytes, SIGNATURE.slice(0, bytes.length))) throw cutShort(0, 'within its signature');
  if (!isPng(bytes))
    throw new FieldloomError('bad-file', 'not a PNG file: it does not start with the byte 89 and "PNG".');
  if (hasBytes(bytes, '\r\r\n\x1a\r\n', 4) || hasBytes(bytes, '\r\n\x1a\r\n', 4))
    throw textModeError('it shows in the PNG signature');
  throw new FieldloomError(
    'damaged',
    'the line ends in the PNG signature are changed, as by a text-mode transfer. Copy the original again in binary mode.',
  );
}

/** The contents of a file's chunks by type, with every checksum verified. */
export function readChunks(bytes: Uint8Array, warnings: Warning[]): Map<string, Uint8Array[]> {
  checkSignature(bytes);
  const view = viewOf(bytes);
  const chunks = new Map<string, Uint8Array[]>();
  let offset = SIGNATURE.length;
  let skipped = 0;
  while (!chunks.has('IEND')) {
    if (offset + CHUNK_OVERHEAD > bytes.length) throw cutShort(offset, 'before its IEND chunk');
    const type = String.fromCharCode(...bytes.subarray(offset + 4, offset + 8));
    const end = offset + 8 + view.getUint32(offset);
    if (end + 4 > bytes.length) throw cutShort(offset, `within chunk ${quote(type)}`);
    const optional = /^[a-z][A-Za-z]{3}$/.test(type);
    if (crc32(bytes.subarray(offset + 4, end)) !== view.getUint32(end)) {
      if (!optional || type === 'tRNS')
        throw new FieldloomError('damaged', `PNG chunk ${quote(type)} fails its checksum.`, { offset });
      skipped++;
    } else if (!optional && !criticalTypes.includes(type)) {
      const reason = `the picture needs chunk ${quote(type)}, which is not part of standard PNG.`;
      throw new FieldloomError('unsupported', reason, { offset });
    } else {
      const list = chunks.get(type) ?? [];
      list.push(bytes.subarray(offset + 8, end));
      chunks.set(type, list);
    }
    offset = end + 4;
  }
  if (skipped > 0)
    warnings.push({
      code: 'ignored',
      message: `The checksum fails in ${counted(skipped, 'optional chunk')}.`,
    });
  return chunks;
}

/** The eight bytes before a chunk's content. */
export function chunkStart(type: string, length: number): Uint8Array {
  const start = new Uint8Array(8);
  viewOf(start).setUint32(0, length);
  start.set(encodeText(type), 4);
  return start;
}

/** A chunk as it is stored. */
export function encodeChunk(type: string, content: Uint8Array): Uint8Array {
  const chunk = concatBytes([chunkStart(type, content.length), content, new Uint8Array(4)]);
  viewOf(chunk).setUint32(chunk.length - 4, crc32(chunk.subarray(4, -4)));
  return chunk;
}
