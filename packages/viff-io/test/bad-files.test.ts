import { checkImage } from '@fieldloom/core/internal';
import { thrown } from '@fieldloom/testing';
import { isViff, readViff, readViffSeries } from '@fieldloom/viff-io';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hex, numbers, viff } from './files.js';

const throughTextMode = (file) =>
  Uint8Array.from([...file].flatMap((byte) => (byte === 10 ? [13, 10] : [byte])));
const sound = viff({}, [1, 2]);

test.each([
  ['no bytes', new Uint8Array(), 'bad-file', /not a VIFF/],
  ['a cut header', sound.subarray(0, 600), 'truncated', /1024 bytes, but only 600/],
  ['cut samples', sound.subarray(0, 1025), 'truncated', /needs 2 bytes, but only 1/],
  [
    'cut bits in the wrong byte order',
    viff({ order: 'LE', machine: 2, col_size: 3, data_storage_type: 0 }, [1]),
    'truncated',
    /needs 3 bytes/,
  ],
  [
    'a cut second frame',
    Buffer.concat([sound, sound.subarray(0, 1025)]),
    'truncated',
    /byte 1026: in image 1/,
  ],
  ['terabytes', viff({ row_size: 2e6, col_size: 2e6 }), 'limit-exceeded', /3.638 TiB/],
  ['an unassigned type', viff({ data_storage_type: 7 }), 'bad-file', /byte 564: 7 is not a VIFF sample type/],
  ['an unassigned map type', viff({ map_scheme: 1, map_storage_type: 9 }), 'bad-file', /map type/],
  ['compression', viff({ data_encode_scheme: 1 }), 'unsupported', /Unix compress/],
  ['an expanded line feed in the samples', throughTextMode(viff({}, [10, 2])), 'damaged', /text-mode/],
  ['one in the comment', throughTextMode(viff({ comment: 'a\n' }, [1, 2])), 'damaged', /text-mode/],
  ['one in a size', throughTextMode(viff({ row_size: 10 }, Buffer.alloc(10))), 'damaged', /text-mode/],
  ...['08 13579ace', '08 13579acf', '01 cf9a5713'].map((start) => [
    start,
    hex(start),
    'unsupported',
    /Khoros 2 VIFF/,
  ]),
  ['KDF', hex('0103135e0002'), 'unsupported', /KDF/],
])('%s', (_, file, code, message) => {
  expect(thrown(() => readViff(file))).toMatchObject({ code, message: expect.stringMatching(message) });
});

test('a comment may hold CR LF', () => {
  expect(readViff(viff({ comment: 'a\r\nb' }, [1, 2])).data.comment).toBe('a\r\nb');
});

test('the limit can be set', () => {
  expect(thrown(() => readViff(sound, { limits: { maxBytes: 1 } })).code).toBe('limit-exceeded');
});

test('isViff claims the later formats too, so that they are refused by name', () => {
  expect([sound, hex('0103135e0002'), hex('89504e47')].map(isViff)).toEqual([true, true, false]);
});

test('a mutated file gives a sound image or a FieldloomError', () => {
  const rich = {
    num_of_images: 2,
    location_type: 2,
    location_dim: 1,
    map_scheme: 1,
    map_storage_type: 2,
    map_row_size: 1,
    map_col_size: 2,
  };
  const seeds = [
    viff(rich, Buffer.alloc(16, 3)),
    viff({ order: 'LE', data_storage_type: 6 }, numbers('Float', [1, 2, 3, 4])),
    Buffer.concat([viff({ data_storage_type: 0 }, [1]), sound]),
  ];
  const place = fc.oneof(
    fc.constant(4),
    fc.integer({ min: 520, max: 603 }),
    fc.integer({ min: 520, max: 603 }),
    fc.nat(2048),
  );
  const edits = fc.array(fc.tuple(place, fc.oneof(fc.nat(12), fc.nat(255))), { minLength: 1, maxLength: 4 });
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.constantFrom(...seeds), edits, fc.constantFrom(0, 0, 0, 1, 9), (seed, changes, cut) => {
      const file = Uint8Array.from(seed.subarray(0, seed.length - cut));
      for (const [at, byte] of changes) file[at] = byte;
      let image;
      try {
        const series = readViffSeries(file);
        image = series.read(series.steps.length - 1).data;
      } catch (error) {
        expect(error.name).toBe('FieldloomError');
        outcomes.add(error.code);
        return;
      }
      checkImage(image);
      outcomes.add('read');
    }),
    { numRuns: 8000 },
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(['read', 'truncated', 'bad-file', 'limit-exceeded']));
});
