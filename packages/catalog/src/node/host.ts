import { constants } from 'node:buffer';
import { Readable } from 'node:stream';
import { createGzip, gunzipSync } from 'node:zlib';
import { FieldloomError, type Limits } from '@fieldloom/core';
import { limitError, maxBytesOf, messageOf } from '@fieldloom/core/internal';
import type { Host } from '../format.js';
import { systemCode } from '@fieldloom/core/internal/node';

function gunzip(bytes: Uint8Array, limits: Limits | undefined): Uint8Array {
  try {
    const { buffer, byteOffset, length } = gunzipSync(bytes, {
      maxOutputLength: Math.min(maxBytesOf(limits), constants.MAX_LENGTH),
      chunkSize: 2 ** 20,
    });
    return new Uint8Array(buffer, byteOffset, length);
  } catch (error) {
    const code = systemCode(error);
    if (code === 'ERR_BUFFER_TOO_LARGE') throw limitError('the gzip stream unpacks to more', limits);
    if (code === 'Z_BUF_ERROR') throw new FieldloomError('truncated', 'the gzip stream is cut short.');
    throw new FieldloomError('damaged', `the gzip stream is damaged: ${messageOf(error)}.`);
  }
}

/** Node's codecs. */
export const nodeHost: Host = {
  gunzip,
  gzip: (chunks) =>
    Readable.from(chunks)
      .pipe(createGzip({ chunkSize: 2 ** 20 }))
      .toArray() as Promise<Uint8Array[]>,
  loadRasterizer: async () => (await import('@fieldloom/render/node')).loadRasterizer(),
  compressFile: async (path, options) => (await import('@fieldloom/zip-io/node')).compressFile(path, options),
  decompressFile: async (path, options) =>
    (await import('@fieldloom/zip-io/node')).decompressFile(path, options),
};
