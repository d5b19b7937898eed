import { gunzipSync, gzipSync } from 'node:zlib';
import { seededRandom, thrown } from '@fieldloom/testing';
import { gunzip, gzip } from '@fieldloom/zip-io/internal';
import { expect, test } from 'vitest';

const random = seededRandom(1);
const noise = (length) => Buffer.from(new Uint8Array(length).map(() => 16 * random()));

test('zlib reads what is packed without it', () => {
  const plain = noise(5000);
  expect(gunzipSync(gzip(plain)).equals(plain)).toBe(true);
});

test.each([[[0]], [[300_000]], [[10, 200_000, 0, 7]]])("zlib's members of %j bytes unpack", (sizes) => {
  const parts = sizes.map(noise);
  expect(Buffer.concat(parts).equals(gunzip(Buffer.concat(parts.map((part) => gzipSync(part)))))).toBe(true);
});

test('a cut, a wrong checksum and a bomb are refused', () => {
  const packed = gzipSync(noise(5000));
  for (const length of [0, 5, 100, packed.length - 1])
    expect(thrown(() => gunzip(packed.subarray(0, length))).code).toBe('damaged');
  expect(thrown(() => gunzip(packed, { maxBytes: 4999 })).code).toBe('limit-exceeded');
  packed[packed.length - 6] ^= 1;
  expect(thrown(() => gunzip(packed)).message).toContain('checksum');
});

test.each([1, 4, 512, 200_000])('%i zeros after the last member are padding', (zeros) => {
  for (const plain of [noise(0), noise(5), noise(70_000), Buffer.alloc(256)])
    for (const level of [0, 6])
      expect(plain.equals(gunzip(Buffer.concat([gzipSync(plain, { level }), Buffer.alloc(zeros)])))).toBe(
        true,
      );
});

test('a wrong length, and anything after padding, are refused', () => {
  const packed = gzipSync(noise(5000));
  expect(thrown(() => gunzip(Buffer.concat([packed, Buffer.alloc(4), packed]))).code).toBe('damaged');
  packed[packed.length - 4] ^= 1;
  expect(thrown(() => gunzip(packed)).code).toBe('damaged');
});
