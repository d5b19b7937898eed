import { constants } from 'node:buffer';
import { Readable } from 'node:stream';
import { createGunzip, createGzip, gunzipSync } from 'node:zlib';
import { FieldloomError, type Limits } from '@fieldloom/core';
import { BEST_DEFLATE_RATIO, limitError, maxBytesOf, messageOf } from '@fieldloom/core/internal';
import type { Host } from '../format.js';
import { systemCode } from '@fieldloom/core/internal/node';

/** What `gunzipSync` gives under its `info` option. */
interface Unpacked {
  readonly buffer: Uint8Array;
  readonly engine: { readonly bytesWritten: number };
}

function unpack(bytes: Uint8Array, limits: Limits | undefined): Unpacked {
  const maxOutputLength = Math.min(maxBytesOf(limits), constants.MAX_LENGTH);
  try {
    return gunzipSync(bytes, { maxOutputLength, chunkSize: 2 ** 20, info: true }) as unknown as Unpacked;
  } catch (error) {
    const code = systemCode(error);
    if (code === 'ERR_BUFFER_TOO_LARGE') throw limitError('the gzip stream unpacks to more', limits);
    if (code === 'Z_BUF_ERROR') throw new FieldloomError('truncated', 'the gzip stream is cut short.');
    if (!code?.startsWith('Z_')) throw error; // Memory ran out, which is no fault of the stream.
    throw new FieldloomError('damaged', `the gzip stream is damaged: ${messageOf(error)}.`);
  }
}

function gunzip(bytes: Uint8Array, limits: Limits | undefined): Uint8Array {
  const { buffer: content, engine } = unpack(bytes, limits);
  // Zlib stops without a word at a zero after a member. Zeros alone are padding, as tapes add.
  if (bytes.subarray(engine.bytesWritten).some((byte) => byte !== 0)) {
    const reason = 'bytes that are not gzip data follow the end of the compressed data.';
    throw new FieldloomError('damaged', reason, { offset: engine.bytesWritten });
  }
  return new Uint8Array(content.buffer, content.byteOffset, content.length);
}

/** Ordinary data unpacks to fewer times its size than this, as its first few mebibytes show. */
const ORDINARY = { ratio: 20, bytes: 2 ** 23 };

async function refuseGzipBomb(bytes: Uint8Array, limits: Limits | undefined): Promise<void> {
  const limit = maxBytesOf(limits);
  if (bytes.length * BEST_DEFLATE_RATIO <= limit) return;
  const stream = createGunzip({ chunkSize: 2 ** 20 });
  stream.end(bytes);
  let total = 0;
  try {
    for await (const chunk of stream as AsyncIterable<Uint8Array>) {
      total += chunk.length;
      if (total > limit || (total > ORDINARY.bytes && total < ORDINARY.ratio * stream.bytesWritten)) break;
    }
  } catch {
    // Unpacking will say what is wrong with the stream.
  }
  if (total > limit) throw limitError('the gzip stream unpacks to more', limits);
}

/** Node's codecs. */
export const nodeHost: Host = {
  gunzip,
  refuseGzipBomb,
  gzip: (chunks) =>
    Readable.from(chunks)
      .pipe(createGzip({ chunkSize: 2 ** 20 }))
      .toArray() as Promise<Uint8Array[]>,
  loadRasterizer: async () => (await import('@fieldloom/render/node')).loadRasterizer(),
  compressFile: async (path, options) => (await import('@fieldloom/zip-io/node')).compressFile(path, options),
  decompressFile: async (path, options) =>
    (await import('@fieldloom/zip-io/node')).decompressFile(path, options),
};
