import { deflateSync, inflateSync } from 'node:zlib';
import { uniformField, type Field } from '@fieldloom/core';
import { compressArrays, decompressArrays } from '@fieldloom/zip-io';
import { trial, type Benchmark } from '../benchmark.js';

const SIDE = 160;

function smoothValues(): Float32Array {
  return new Float32Array(SIDE ** 3).map((_, i) => {
    const [x, y, z] = [i % SIDE, Math.floor(i / SIDE) % SIDE, Math.floor(i / SIDE ** 2)];
    return Math.sin(x / 31 + 0.3) * Math.cos(y / 23 + 0.1) + Math.sin(z / 17 + x / 90);
  });
}

const smoothField = (): Field => uniformField(smoothValues(), { dims: [SIDE, SIDE, SIDE] });
const valuesOf = (field: Field): ArrayLike<number> => field.nodeArrays[0].values;
const floatsOf = (bytes: Uint8Array): Float32Array => new Float32Array(new Uint8Array(bytes).buffer);

/** Array compression beside Node's own zlib, both at level 6. The figures are the values restored. */
export const zipBenchmarks: Benchmark[] = [
  {
    name: 'compress-arrays',
    title: `Compress a smooth ${SIDE}³ float32 volume`,
    tolerance: 0,
    contenders: [
      {
        name: 'Fieldloom',
        setUp() {
          const field = smoothField();
          return trial({
            run: () => compressArrays(field),
            figures: (packed) => valuesOf(decompressArrays(packed)),
          });
        },
      },
      {
        name: 'node:zlib',
        setUp() {
          const values = smoothValues();
          return trial({ run: () => deflateSync(values), figures: (bytes) => floatsOf(inflateSync(bytes)) });
        },
      },
    ],
  },
  {
    name: 'decompress-arrays',
    title: `Restore a smooth ${SIDE}³ float32 volume`,
    tolerance: 0,
    contenders: [
      {
        name: 'Fieldloom',
        setUp() {
          const packed = compressArrays(smoothField());
          return trial({ run: () => decompressArrays(packed), figures: valuesOf });
        },
      },
      {
        name: 'node:zlib',
        setUp() {
          const bytes = deflateSync(smoothValues());
          return trial({ run: () => inflateSync(bytes), figures: floatsOf });
        },
      },
    ],
  },
];
