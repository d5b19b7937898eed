// Checksums and lengths would stop most mutations at the door, so these change what is inside and seal it again.
import { deflateSync, gunzipSync, gzipSync, inflateSync } from 'node:zlib';
import { crc32, hasBytes } from '@fieldloom/core/internal';
import type { Dice } from './dice.js';

type Change = (bytes: Buffer) => Buffer;
type Envelope = (file: Buffer, change: Change, dice: Dice) => Buffer;

function word(value: number, order: 'LE' | 'BE'): Buffer {
  const bytes = Buffer.alloc(4);
  bytes[`writeUInt32${order}`](value);
  return bytes;
}

const png: Envelope = (file, change, dice) => {
  const chunks: Buffer[] = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at))
    chunks.push(file.subarray(at + 4, at + 8 + file.readUInt32BE(at)));
  const chosen = dice.below(chunks.length - 1);
  const [type, data] = [chunks[chosen].subarray(0, 4), chunks[chosen].subarray(4)];
  const isRaster = type.toString() === 'IDAT' && chunks.filter((each) => hasBytes(each, 'IDAT')).length === 1;
  chunks[chosen] = Buffer.concat([
    type,
    isRaster && dice.below(2) ? deflateSync(change(inflateSync(data))) : change(data),
  ]);
  const sealed = chunks.flatMap((chunk) => [word(chunk.length - 4, 'BE'), chunk, word(crc32(chunk), 'BE')]);
  return Buffer.concat([file.subarray(0, 8), ...sealed]);
};

const flz: Envelope = (file, change, dice) => {
  let end = 20 + file.readUInt32LE(12);
  const contents = JSON.parse(file.toString('utf8', 20, end)) as {
    arrays: { size: number; crc32: number }[];
  };
  const arrays = contents.arrays.map(({ size }) => file.subarray(end, (end += size)));
  const inArray = dice.below(3) === 0;
  if (inArray) {
    const i = dice.below(arrays.length);
    arrays[i] = change(arrays[i]);
    Object.assign(contents.arrays[i], { size: arrays[i].length, crc32: crc32(arrays[i]) });
  }
  const json = Buffer.from(JSON.stringify(contents));
  const directory = inArray ? json : change(json);
  return Buffer.concat([
    file.subarray(0, 12),
    word(directory.length, 'LE'),
    word(crc32(directory), 'LE'),
    directory,
    ...arrays,
  ]);
};

const npy: Envelope = (file, change) => {
  const size = file[6] === 1 ? 2 : 4;
  const end = 8 + size + file.readUIntLE(8, size);
  const header = change(file.subarray(8 + size, end));
  return Buffer.concat([
    file.subarray(0, 8),
    word(header.length, 'LE').subarray(0, size),
    header,
    file.subarray(end),
  ]);
};

const gzip: Envelope = (file, change) => gzipSync(change(gunzipSync(file)));

const envelopes = Object.entries({ '\x89PNG': png, '\x89FLZ': flz, '\x93NUMPY': npy, '\x1f\x8b': gzip });

/** The way into a sound file, if its format has checksums or lengths to repair. */
export function envelopeOf(file: Uint8Array): Envelope | undefined {
  return envelopes.find(([signature]) => hasBytes(file, signature))?.[1];
}
