import { isAvsX, readAvsX, writeAvsX } from '@fieldloom/interop/avs-x';
import { readPng, writePng } from '@fieldloom/interop/png';
import { hasProgram, hasSamples, readSample, runProgram, samplePath } from '@fieldloom/testing';
import { describe, expect, test } from 'vitest';
import {
  expectCutsNamed,
  expectRefusal,
  expectSafeUnderMutation,
  image,
  latin1,
  saved,
  throughTextMode,
  withWarnings,
} from './helpers.js';

const row = (...bytes) => Uint8Array.of(0, 0, 0, bytes.length / 4, 0, 0, 0, 1, ...bytes);
const translucent = row(0, 1, 2, 3, 128, 4, 5, 6);
const rgba = image('uint8', Uint8Array.of(1, 4, 2, 5, 3, 6, 0, 128), 2, 4, { colorModel: 'rgb' });
const hasMagick = hasProgram('convert', ['-version'], /ImageMagick/);

describe('reading', () => {
  test('alpha comes last, and only if it tells something', () => {
    expect(readAvsX(translucent)).toEqual({ data: rgba, warnings: [] });
    for (const alpha of [0, 255])
      expect(readAvsX(row(alpha, 1, 2, 3, alpha, 4, 5, 6)).data).toEqual({
        ...rgba,
        bands: 3,
        data: rgba.data.slice(0, 6),
      });
  });

  test('the length is the signature', () => {
    const longer = Uint8Array.of(...translucent, 7);
    expect(isAvsX(translucent)).toBe(true);
    for (const bytes of [
      longer,
      translucent.subarray(0, 12),
      row(),
      latin1('8 1 1 0 0\r\n'),
      new Uint8Array(),
    ])
      expect(isAvsX(bytes)).toBe(false);
    expect(readAvsX(longer).warnings[0].message).toMatch(/1 byte more/);
  });

  test('text-mode damage is named, in the pixels or the header', () => {
    for (const bytes of [row(0, 10, 2, 3), row(...Array(40).fill(1))].map(throughTextMode)) {
      expect(isAvsX(bytes)).toBe(true);
      expectRefusal(() => readAvsX(bytes), 'damaged', /text-mode/);
    }
  });

  test('bad files are refused', () => {
    expectCutsNamed(translucent, readAvsX);
    expectRefusal(() => readAvsX(row()), 'bad-file', /0 x 1/);
    expectRefusal(() => readAvsX(translucent, { limits: { maxBytes: 7 } }), 'limit-exceeded', /2 x 1/);
    expectSafeUnderMutation([translucent], readAvsX);
  });
});

describe('writing', () => {
  test('bytes stay as they are, and opaque is 255', () => {
    expect(writeAvsX(rgba)).toEqual(translucent);
    expect(writeAvsX(image('uint8', Uint8Array.of(7), 1))).toEqual(row(255, 7, 7, 7));
    expect(writeAvsX(image('uint8', Uint8Array.of(7, 9), 1, 2))).toEqual(row(9, 7, 7, 7));
  });

  test('other data is scaled, and NaN is transparent', () => {
    const heights = image('float32', Float32Array.of(-1, 4, NaN), 3);
    expect(withWarnings(writeAvsX, heights)).toEqual({
      bytes: row(255, 0, 0, 0, 255, 255, 255, 255, 0, 0, 0, 0),
      said: 'Values from -1 to 4 are scaled to 0 to 255.',
    });
    expect(writeAvsX(heights, { range: [-1, 24] })[13]).toBe(51);
    expectRefusal(() => writeAvsX(heights, { range: [1, 1] }), 'bad-option', /range/);
  });

  test('losses are named', () => {
    expect(withWarnings(writeAvsX, image('uint8', new Uint8Array(5), 1, 5)).said).toMatch(
      /^AVS X holds one to four/,
    );
    expect(withWarnings(writeAvsX, image('uint8', new Uint8Array(4), 1, 4)).said).toMatch(/reads as opaque/);
  });
});

test.skipIf(!hasMagick)('ImageMagick agrees in both directions', () => {
  const [x, png] = saved([
    ['x', writeAvsX(rgba)],
    ['png', writePng(rgba)],
  ]);
  expect(readPng(runProgram('convert', [`avs:${x}`, 'png32:-'])).data).toEqual(rgba);
  expect(readAvsX(runProgram('convert', [png, 'avs:-'])).data).toEqual(rgba);
});

describe.skipIf(!hasSamples)('real files', () => {
  test.skipIf(!hasMagick).each([
    ['banner', 3],
    ['logo', 4],
  ])('iac-%s has the colours that ImageMagick finds', (name, bands) => {
    const { data } = readAvsX(readSample(`x/iac-${name}.x`));
    const planes = runProgram('convert', [
      `avs:${samplePath(`x/iac-${name}.x`)}`,
      '-depth',
      '8',
      '-interlace',
      'plane',
      'rgba:-',
    ]);
    expect(data.bands).toBe(bands);
    expect(Buffer.compare(data.data, planes.subarray(0, data.data.length))).toBe(0);
  });

  test('the damaged one is named', () => {
    expectRefusal(() => readAvsX(readSample('x/iac-cham-damaged.x')), 'damaged', /text-mode/);
  });
});
