import { readViff, readViffSeries, writeViff } from '@fieldloom/viff-io';
import { thrown } from '@fieldloom/testing';
import { describe, expect, test } from 'vitest';
import { hex, numbers, viff } from './files.js';

const arrayOf = {
  Byte: Uint8Array,
  Int16: Int16Array,
  Int32: Int32Array,
  Float: Float32Array,
  Double: Float64Array,
};
const pair = { width: 2, height: 1, bands: 1, type: 'uint8', data: Uint8Array.of(0, 1), pixelSize: [1, 1] };

describe.each([
  ['BE', 'big'],
  ['LE', 'little'],
])('reading and writing, %s', (order, byteOrder) => {
  /** The file reads as the image, and the image is written as the file. */
  function expectSame(image, fields, ...parts) {
    const file = viff({ order, ...fields }, ...parts);
    expect(readViff(file)).toStrictEqual({ data: image, warnings: [] });
    expect(Buffer.from(writeViff(image, { byteOrder }))).toEqual(file);
  }

  test.each([
    ['uint8', 1, 'Byte', [0, 255]],
    ['int16', 2, 'Int16', [-32768, 258]],
    ['int32', 4, 'Int32', [-2, 2 ** 31 - 1]],
    ['float32', 5, 'Float', [-1.5, Infinity]],
    ['complex64', 6, 'Float', [1, 2, 3, -4]],
    ['float64', 9, 'Double', [0.1, -1e300]],
    ['complex128', 10, 'Double', [0.1, 0.2, 0.3, -0.4]],
  ])('%s', (type, code, stored, values) => {
    expectSame(
      { ...pair, type, data: arrayOf[stored].from(values) },
      { data_storage_type: code },
      numbers(stored, values, order),
    );
  });

  test('bits: the leftmost is lowest, and each row of each band starts a byte', () => {
    const data = Uint8Array.from('0111111110' + '1000000001' + '1100000000' + '0000000011', Number);
    const fields = { row_size: 10, col_size: 2, num_data_bands: 2, data_storage_type: 0 };
    expectSame(
      { ...pair, width: 10, height: 2, bands: 2, type: 'bit', data },
      fields,
      hex('fe01 0102 0300 0003'),
    );
  });

  test('the fields that only describe', () => {
    expectSame(
      { ...pair, comment: 'Höhe\n', origin: [3, 0], pixelSize: [0.5, 30], subrowSize: 4, colorModel: 'hsv' },
      {
        comment: 'Höhe\n',
        startx: 3,
        starty: 0,
        pixsizx: 0.5,
        pixsizy: 30,
        subrow_size: 4,
        color_space_model: 4,
      },
      [0, 1],
    );
  });

  test.each([
    ['per-band', 1, 'uint8', 1, 'Byte', 12],
    ['cycle', 2, 'int16', 2, 'Int16', 12],
    ['shared', 3, 'int32', 4, 'Int32', 6],
    ['group', 4, 'float32', 5, 'Float', 6],
    ['shared', 3, 'complex64', 6, 'Float', 12],
    ['shared', 3, 'float64', 7, 'Double', 6],
  ])(
    'a %s map (%i) of %s, then locations, then samples',
    (scheme, map_scheme, type, map_storage_type, stored, length) => {
      const cells = Array.from({ length }, (_, i) => 100 + i);
      const cycle = scheme === 'cycle' ? 5 : 0;
      const map = {
        scheme,
        type,
        entries: 2,
        columns: 3,
        data: arrayOf[stored].from(cells),
        required: true,
        ...(cycle && { mapsPerCycle: 5 }),
      };
      expectSame(
        {
          ...pair,
          bands: 2,
          data: Uint8Array.of(0, 1, 1, 0),
          map,
          locations: { dimensions: 2, data: Float32Array.of(1, 2, 3, 4) },
        },
        {
          num_data_bands: 2,
          map_scheme,
          map_storage_type,
          map_row_size: 3,
          map_col_size: 2,
          map_enable: 2,
          maps_per_cycle: cycle,
          location_type: 2,
          location_dim: 2,
        },
        numbers(stored, cells, order),
        numbers('Float', [1, 2, 3, 4], order),
        [0, 1, 1, 0],
      );
    },
  );

  test('a file that only carries a map', () => {
    const map = { scheme: 'shared', type: 'uint8', entries: 2, columns: 1, data: Uint8Array.of(8, 9) };
    const fields = {
      row_size: 0,
      col_size: 0,
      map_scheme: 3,
      map_storage_type: 1,
      map_row_size: 1,
      map_col_size: 2,
    };
    expectSame({ ...pair, width: 0, height: 0, data: new Uint8Array(), map }, fields, [8, 9]);
  });

  test('several images, under one header or each with its own', () => {
    const locations = { dimensions: 1, data: Float32Array.of(5, 6) };
    const images = [
      { ...pair, locations },
      { ...pair, locations, data: Uint8Array.of(2, 3) },
    ];
    const file = (num_of_images, samples) =>
      viff(
        { order, num_of_images, location_type: 2, location_dim: 1 },
        numbers('Float', [5, 6], order),
        samples,
      );
    for (const [sharedHeader, bytes] of [
      [true, file(2, [0, 1, 2, 3])],
      [false, Buffer.concat([file(1, [0, 1]), file(1, [2, 3])])],
    ]) {
      const series = readViffSeries(bytes);
      expect(series.steps.map((_, i) => series.read(i).data)).toEqual(images);
      expect(readViff(bytes, { step: 1 }).data).toEqual(images[1]);
      expect(Buffer.from(writeViff(images, { byteOrder, sharedHeader }))).toEqual(bytes);
    }
  });
});

describe('other machines and writers', () => {
  const read = (file, options) => {
    const { data, warnings } = readViff(file, options);
    return { ...data, data: [...data.data], codes: warnings.map(({ code }) => code) };
  };
  const vax = { order: 'LE', machine: 4, pixsizx: hex('80400000'), pixsizy: hex('00400000') };

  test('VAX', () => {
    expect(
      read(viff({ ...vax, row_size: 4, data_storage_type: 5 }, hex('80400000 20c10000 80400100 00003412'))),
    ).toMatchObject({
      data: [1, -2.5, 1 + 2 ** -23, 0],
      pixelSize: [1, 0.5],
      codes: [],
    });
    expect(read(viff({ ...vax, data_storage_type: 2 }, hex('feff 0201'))).data).toEqual([-2, 258]);
  });

  test('VAX doubles are refused, unless the option says that they are IEEE', () => {
    const file = viff({ ...vax, data_storage_type: 9 }, numbers('Double', [1, 2], 'LE'));
    expect(thrown(() => read(file)).message).toMatch(/D or G/);
    expect(read(file, { byteOrder: 'little' }).data).toEqual([1, 2]);
  });

  test('a PC that calls itself a VAX', () => {
    const file = viff({ order: 'LE', machine: 4, data_storage_type: 5 }, numbers('Float', [1, 2], 'LE'));
    expect(read(file)).toMatchObject({ data: [1, 2], codes: ['byte-order'] });
  });

  test('Cray', () => {
    expect(
      read(viff({ machine: 10, data_storage_type: 5 }, hex('4001800000000000 c002a00000000000'))).data,
    ).toEqual([1, -2.5]);
    expect(
      read(viff({ machine: 10, data_storage_type: 2 }, hex('fffffffffffffffe 0000000000000102'))).data,
    ).toEqual([-2, 258]);
  });

  test.each([0, 2])('VXL: little-endian bytes labelled %i', (machine) => {
    const file = viff({ order: 'LE', machine, data_storage_type: 2 }, hex('0100 0200'));
    expect(read(file)).toMatchObject({ data: [1, 2], codes: ['byte-order'] });
    expect(read(file, { byteOrder: 'little' })).toMatchObject({ data: [1, 2], codes: [] });
    expect(thrown(() => read(file, { byteOrder: 'big' })).code).toBe('bad-file');
  });

  test('VIGRA: zeros, a stale map size and junk; and release 0', () => {
    const file = viff(
      { pixsizx: 0, pixsizy: 0, map_enable: 0, map_storage_type: 1, map_row_size: 3, map_col_size: 250 },
      [4, 5],
    );
    file.set([0, 3, 2, 0xde, 0xad, 0xff], 2);
    expect(read(file)).toEqual({ ...pair, data: [4, 5], pixelSize: [0, 0], codes: [] });
    expect(read(writeViff(readViff(file).data)).pixelSize).toEqual([1, 1]);
  });

  test('location_dim in an implicit file counts only if the bytes are there', () => {
    expect(read(viff({ location_dim: 1 }, [4, 5]))).toEqual({ ...pair, data: [4, 5], codes: [] });
    expect(read(viff({ location_dim: 1 }, numbers('Float', [1, 2]), [4, 5]))).toMatchObject({
      data: [4, 5],
      codes: [],
    });
  });

  test('bytes after the data get a warning', () => {
    expect(read(viff({}, [4, 5, 0, 0]))).toMatchObject({ data: [4, 5], codes: ['ignored'] });
  });
});

describe('writing', () => {
  test('little-endian is the default', () => {
    expect(writeViff(pair)[4]).toBe(8);
  });

  test('a long comment is cut between characters, with a warning', () => {
    const warnings = [];
    const file = writeViff(
      { ...pair, comment: 'é'.repeat(300) },
      { onWarning: (warning) => warnings.push(warning.code) },
    );
    expect([readViff(file).data.comment, warnings]).toEqual(['é'.repeat(255), ['lossy']]);
  });

  test.each([
    [[], {}, /at least one/],
    [{ ...pair, width: 3 }, {}, /needs 3 uint8 values, but has 2/],
    [{ ...pair, colorModel: 'cmyk' }, {}, /cmyk is not a VIFF colour model/],
    [[pair, { ...pair, width: 1, height: 2 }], { sharedHeader: true }, /image 1/],
    [pair, { byteOrder: 'vax' }, /byteOrder must be/],
  ])('refusal %#', (images, options, message) => {
    expect(thrown(() => writeViff(images, options)).message).toMatch(message);
  });
});
