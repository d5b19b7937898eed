import type { FileHandle } from 'node:fs/promises';
import { createGunzip, createGzip, type Gunzip, type Gzip } from 'node:zlib';
import { FieldloomError } from '@fieldloom/core';
import { hasBytes, messageOf } from '@fieldloom/core/internal';
import { systemCode } from '@fieldloom/core/internal/node';

/** Bytes in pieces. A piece is valid only until the next is asked for. */
export type Chunks = AsyncIterable<Uint8Array>;

const CHUNK_BYTES = 2 ** 20;

/** A file's content from its start, through one buffer. */
export async function* chunksOf(handle: FileHandle): Chunks {
  const buffer = new Uint8Array(CHUNK_BYTES);
  for (let position = 0; ;) {
    const { bytesRead } = await handle.read(buffer, 0, buffer.length, position);
    if (bytesRead === 0) return;
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}

/** Settles once the codec has finished with a chunk, or has failed. */
function consume(codec: Gzip | Gunzip, chunk: Uint8Array): Promise<void> {
  return new Promise((resolve) => {
    const settle = (): void => {
      codec.off('close', settle);
      resolve();
    };
    codec.on('close', settle).write(chunk, settle);
  });
}

function trailingBytesError(offset?: number): FieldloomError {
  const reason =
    'bytes that are not gzip data follow the end of the compressed data. They may be a damaged further part, so nothing was saved.';
  return new FieldloomError('damaged', reason, { offset });
}

/** Gives a codec all of its input. Zlib stops without a word at a zero after a member, so the rest is checked here. */
async function feed(codec: Gzip | Gunzip, source: Chunks): Promise<void> {
  let fed = 0;
  for await (const chunk of source) {
    if (codec.bytesWritten === fed) await consume(codec, chunk);
    if (codec.destroyed && !codec.readableEnded) return;
    // Zeros alone are padding, as tapes add.
    const rest = chunk.subarray(Math.max(codec.bytesWritten - fed, 0));
    if (rest.some((byte) => byte !== 0)) throw trailingBytesError(codec.bytesWritten);
    fed += chunk.length;
  }
  codec.end();
}

async function* through(codec: Gzip | Gunzip, source: Chunks): Chunks {
  const feeding = feed(codec, source);
  feeding.catch((error: unknown) => codec.destroy(error as Error));
  try {
    yield* codec;
    await feeding;
  } finally {
    codec.destroy();
    await feeding.catch(() => undefined);
  }
}

/** One gzip member that holds `source`. */
export function gzipped(source: Chunks, level: number): Chunks {
  return through(createGzip({ level, chunkSize: CHUNK_BYTES }), source);
}

async function* startingAsGzip(source: Chunks): Chunks {
  let empty = true;
  for await (const chunk of source) {
    if (empty && !hasBytes(chunk, [0x1f, 0x8b].slice(0, chunk.length)))
      throw new FieldloomError('bad-file', 'this is not a gzip file.');
    empty = false;
    yield chunk;
  }
  if (empty) throw new FieldloomError('truncated', 'the file is empty.');
}

/** The content of every member of a gzip stream. It ends without an error only if all their checksums hold. */
export async function* gunzipped(source: Chunks): Chunks {
  try {
    yield* through(createGunzip({ chunkSize: CHUNK_BYTES }), startingAsGzip(source));
  } catch (error) {
    if (error instanceof FieldloomError || !systemCode(error)?.startsWith('Z_')) throw error;
    if (systemCode(error) === 'Z_BUF_ERROR')
      throw new FieldloomError('truncated', 'the gzip stream is cut short.');
    // The first header has been seen, so this one is where a further member should start.
    if (messageOf(error) === 'incorrect header check') throw trailingBytesError();
    throw new FieldloomError('damaged', `the gzip stream is damaged: ${messageOf(error)}.`);
  }
}
