import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { imageToField, statistics } from '@fieldloom/core';
import { mappedImage } from '@fieldloom/core/internal';
import {
  expectedFigures,
  hasProgram,
  hasSamples,
  readSample,
  runProgram,
  scratchFolder,
} from '@fieldloom/testing';
import { readViff, readViffSeries, writeViff } from '@fieldloom/viff-io';
import { afterAll, describe, expect, test } from 'vitest';

describe.skipIf(!hasSamples)('real files', () => {
  test.each(expectedFigures('viff/'))('%s', (name, { dims, nodeValues }) => {
    const { data: image, warnings } = readViff(readSample(name));
    expect([image.width, image.height]).toEqual(dims);
    expect(statistics(image.data)).toMatchObject(nodeValues);
    expect(warnings.map(({ code }) => code)).toEqual(name.includes('littleendian') ? ['byte-order'] : []);
  });

  test('GraphicsMagick frames', () => {
    expect(readViffSeries(readSample('viff/gm-multi.viff')).steps).toHaveLength(2);
  });
});

describe.skipIf(!hasProgram('convert', ['-version'], /ImageMagick/))('ImageMagick', () => {
  const folder = scratchFolder(afterAll);
  function convert(name, bytes, ...parameters) {
    writeFileSync(join(folder, name), bytes);
    return runProgram('convert', [join(folder, name), ...parameters]);
  }
  const bytes = (bands, data, rest) => ({
    width: 2,
    height: 2,
    bands,
    type: 'uint8',
    data: Uint8Array.from(data),
    ...rest,
  });
  const pixels = [10, 20, 30, 200, 0, 255, 1, 2, 3, 90, 80, 70];
  const planes = [10, 200, 1, 90, 20, 0, 2, 80, 30, 255, 3, 70];
  const map = { scheme: 'per-band', type: 'uint8', entries: 4, columns: 3, data: Uint8Array.from(planes) };

  describe.each(['little', 'big'])('reads what is written %s-endian', (byteOrder) => {
    test.each([
      ['grey', bytes(1, [0, 7, 200, 255]), 'gray', [0, 7, 200, 255]],
      ['RGB', bytes(3, planes), 'rgb', pixels],
      ['RGB with its model', bytes(3, planes, { colorModel: 'rgb' }), 'rgb', pixels],
      ['a palette', bytes(1, [0, 1, 2, 3], { map }), 'rgb', pixels],
      ['two frames', [bytes(3, planes), bytes(3, planes)], 'rgb', [...pixels, ...pixels]],
    ])('%s', (_, image, format, expected) => {
      expect([...convert('a.viff', writeViff(image, { byteOrder }), '-depth', '8', `${format}:-`)]).toEqual(
        expected,
      );
    });
  });

  test.each([
    ['TrueColor', 3],
    ['Palette', 1],
  ])('its %s files are read', (type, bands) => {
    const { data: image, warnings } = readViff(
      convert('a.ppm', `P3 2 2 255 ${pixels.join(' ')}\n`, '-type', type, 'viff:-'),
    );
    expect([image.bands, warnings]).toEqual([bands, []]);
    expect([...imageToField(mappedImage(image)).nodeArrays[0].values]).toEqual(pixels);
  });
});
