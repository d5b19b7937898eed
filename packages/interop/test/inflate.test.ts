import { deflateSync } from 'node:zlib';
import { seededRandom, thrown } from '@fieldloom/testing';
import { expect, test } from 'vitest';
import { inflateInto } from '../src/inflate.js';

const random = seededRandom(1);
const plain = Buffer.alloc(3 * 2 ** 20).map(() => 64 * random());
const stream = deflateSync(plain);

test.each([1000, plain.length])(
  'the first %i bytes of a long stream are those that zlib packed',
  (length) => {
    const target = new Uint8Array(length);
    inflateInto(target, Buffer.concat([stream, Buffer.alloc(100_000)]), 'it');
    expect(plain.subarray(0, length).equals(target)).toBe(true);
  },
);

test('a long stream that is cut, or holds too little, is refused', () => {
  expect(thrown(() => inflateInto(new Uint8Array(plain.length), stream.subarray(0, -50), 'it')).code).toBe(
    'damaged',
  );
  expect(thrown(() => inflateInto(new Uint8Array(plain.length + 1), stream, 'it')).code).toBe('truncated');
});
