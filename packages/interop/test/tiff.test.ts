import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { deflateSync } from 'node:zlib';
import { FieldloomError } from '@fieldloom/core';
import { checkImage, concatBytes, mappedImage } from '@fieldloom/core/internal';
import { isTiff, readTiff, readTiffSeries, writeTiff, writeTiffChunks } from '@fieldloom/interop/tiff';
import {
  hasProgram,
  hasPython,
  maxDifference,
  runProgram,
  runPython,
  scratchFolder,
  seededRandom,
} from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  casesIn,
  expectRefusal,
  fixture,
  image,
  latin1,
  load,
  saved,
  throughTextMode,
  withWarnings,
} from './helpers.js';

const fixtures = casesIn(fixture('tiff'));
const open = (name) => readTiff(load(fixture(`tiff/${name}.tif`)));
const said = ({ warnings }) => warnings.map(({ message }) => message).join(' ');
const refused = (bytes, code, pattern, options) =>
  expect(readTiff(bytes, options)).rejects.toMatchObject({ code, message: expect.stringMatching(pattern) });

/** A big-endian file laid out as ImageJ's are: tags, their values, then one strip. Numbers are stored as LONG. */
function byHand(given, strip) {
  const tags = Object.entries({ 256: 2, 257: 2, 258: 8, 262: 1, 273: 400, 279: strip.length, ...given });
  const file = Buffer.alloc(400 + strip.length);
  file.write('MM\0*\0\0\0\x08', 'latin1');
  file.writeUint16BE(tags.length, 8);
  let free = 200;
  tags.forEach(([tag, value], i) => {
    const at = 10 + 12 * i;
    const text = typeof value === 'string';
    file.writeUint16BE(Number(tag), at);
    file.writeUint16BE(text ? 2 : 4, at + 2);
    file.writeUint32BE(text ? value.length + 5 : 1, at + 4);
    file.writeUint32BE(text ? free : value, at + 8);
    if (text) free += file.write(value, free) + 5;
  });
  file.set(strip, 400);
  return new Uint8Array(file);
}

async function expectContent({ name, bytes, expected }) {
  const before = bytes.slice();
  expect(isTiff(bytes)).toBe(true);
  const { data } = await readTiff(bytes);
  checkImage(data);
  const { width, height, bands, data: values } = mappedImage(data);
  expect.soft([width, height, bands], name).toEqual(expected.size);
  const wanted = expected.values.map((value) => value ?? NaN);
  expect.soft(maxDifference(values, wanted), name).toBeLessThanOrEqual(expected.tolerance);
  expect(data.georeference?.transform, name).toEqual(expected.transform ?? undefined);
  expect(Buffer.compare(bytes, before)).toBe(0);
}

describe('reading', () => {
  test.each(fixtures)('$name', expectContent);

  test('a pixel size is positive, and one in degrees gets a warning', async () => {
    expect(await open('utm')).toMatchObject({ data: { pixelSize: [30, 20] }, warnings: [] });
    expect((await open('rotated')).data.pixelSize).toEqual([5, 10]);
    expect(said(await open('degrees'))).toMatch(/in degrees \(0.25 x 0.25\).*--pixel-size/);
  });

  test("only ImageJ's resolution is a pixel size", async () => {
    const read = async (description) =>
      (await readTiff(byHand({ 270: description, 282: 4, 283: 2 }, [1, 2, 3, 4]))).data;
    expect((await read('ImageJ=1.54\nunit=micron\n')).pixelSize).toEqual([0.25, 0.5]);
    expect(await read('a scan')).toEqual(
      image('uint8', Uint8Array.of(1, 2, 3, 4), 2, 1, { comment: 'a scan' }),
    );
  });

  test('integers widen for no-data only if such a cell exists', async () => {
    const read = async (tags, strip) => (await readTiff(byHand(tags, strip))).data.data;
    expect(await read({ 42113: '9' }, [1, 2, 3, 4])).toEqual(Uint8Array.of(1, 2, 3, 4));
    expect(await read({ 42113: '3' }, [1, 2, 3, 4])).toEqual(Float32Array.of(1, 2, NaN, 4));
    const long = { 257: 1, 258: 32, 339: 2, 42113: '16777217' };
    expect(await read(long, [1, 0, 0, 1, 1, 0, 0, 0])).toEqual(Float32Array.of(NaN, 2 ** 24));
    expect(await read(long, [1, 0, 0, 1, 1, 0, 0, 3])).toEqual(Float64Array.of(NaN, 2 ** 24 + 3));
    const rounded = { 257: 1, 258: 32, 339: 3, 42113: '-3.40282e+38' };
    expect(await read(rounded, [255, 127, 255, 255, 63, 128, 0, 0])).toEqual(Float32Array.of(NaN, 1));
  });

  test('signed bytes widen, and white-is-zero is inverted', async () => {
    expect((await readTiff(byHand({ 339: 2 }, [0, 127, 128, 255]))).data.data).toEqual(
      Int16Array.of(0, 127, -128, -1),
    );
    expect((await readTiff(byHand({ 262: 0 }, [0, 1, 2, 255]))).data.data).toEqual(
      Uint8Array.of(255, 254, 253, 0),
    );
    expect((await readTiff(byHand({ 262: 0, 258: 1 }, [0x80, 0x40]))).data).toEqual(
      image('bit', Uint8Array.of(0, 1, 1, 0), 2),
    );
  });

  test('floats of 24 bits have 7 of exponent', async () => {
    const { data } = await readTiff(byHand({ 257: 1, 258: 24, 339: 3 }, [0x3f, 0x80, 0, 0xc1, 0, 0]));
    expect(data.data).toEqual(Float32Array.of(1.5, -4));
  });

  test.each([
    [{ 274: 3 }, /Orientation 3/],
    [{ 262: 5 }, /CMYK/],
    [{ 42112: '<Item role="scale">0.1</Item>' }, /scale of 0.1/],
    [{ 42113: 'none' }, /not a number/],
    [{ 273: 0, 279: 0 }, /leaves out 1 strip/],
    [{ 270: 'ImageJ=1.54\nimages=9\n' }, /announces 9/],
  ])('warns of %j', async (tags, pattern) => {
    expect(said(await readTiff(byHand(tags, [1, 2, 3, 4])))).toMatch(pattern);
  });

  test('overviews are not pages', async () => {
    expect((await readTiffSeries(load(fixture('tiff/overviews.tif')))).steps).toHaveLength(1);
  });

  test('nothing is fetched', async () => {
    const fetch = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('fetched'));
    onTestFinished(() => fetch.mockRestore());
    for (const { bytes } of fixtures) await readTiff(bytes);
    expect(fetch).not.toHaveBeenCalled();
  });
});

describe('bad files', () => {
  test('each fault is named', async () => {
    const four = [1, 2, 3, 4];
    await refused(latin1('not a TIFF at all'), 'bad-file', /not a TIFF/);
    await refused(byHand({}, [1, 2, 3]), 'truncated', /strip 0.*4 bytes.*3/);
    await refused(byHand({ 259: 8 }, deflateSync(Uint8Array.of(1, 2, 3))), 'truncated', /strip 0/);
    await refused(byHand({ 259: 32773 }, [255, 7]), 'truncated', /strip 0/);
    await refused(byHand({ 259: 5 }, [0x80, 0x7f, 0xff]), 'damaged', /LZW code/);
    const changed = deflateSync(Uint8Array.from(four), { level: 0 }).fill(9, 8, 9);
    await refused(byHand({ 259: 8 }, changed), 'damaged', /checksum/);
    await refused(byHand({ 259: 50000 }, four), 'unsupported', /Zstandard.*gdal_translate/);
    await refused(byHand({ 339: 3 }, four), 'unsupported', /8 bits in SampleFormat 3/);
    const complex = { 256: 1, 257: 1, 258: 32, 259: 8, 317: 2, 339: 5 };
    await refused(
      byHand(complex, deflateSync(Uint8Array.from(four))),
      'unsupported',
      /complex with a predictor/,
    );
    await refused(byHand({ 278: 1 }, four), 'bad-file', /needs 2 strips/);
    await refused(byHand({ 256: 1e6, 257: 1e6 }, four), 'limit-exceeded', /1000000 x 1000000/);
    await refused(byHand({}, four), 'limit-exceeded', /3 bytes/, { limits: { maxBytes: 3 } });
    await refused(throughTextMode(byHand({}, [1, 10, 3, 4])), 'damaged', /text-mode/);
    await refused(byHand({}, four).fill(8, 85, 86), 'bad-file', /loop/);
  });

  test('a file that is cut anywhere is refused', async () => {
    for (const name of ['utm', 'rotated', 'jpeg']) {
      const bytes = load(fixture(`tiff/${name}.tif`));
      for (let end = 0; end < bytes.length; end++)
        await refused(bytes.subarray(0, end), 'truncated', /cut short/);
    }
  });

  test('a mutated file gives a sound image or a FieldloomError', async () => {
    const random = seededRandom(1);
    const below = (limit) => Math.floor(random() * limit);
    const outcomes = new Set();
    for (let run = 0; run < 6000; run++) {
      const bytes = fixtures[run % fixtures.length].bytes.slice();
      for (let edits = below(3); edits >= 0; edits--) bytes[below(bytes.length)] = below(run % 2 ? 256 : 18);
      const result = await readTiff(bytes, { limits: { maxBytes: 2 ** 24 } }).catch((error) => {
        if (!(error instanceof FieldloomError)) throw error;
      });
      if (result) checkImage(result.data);
      outcomes.add(Boolean(result));
    }
    expect(outcomes.size).toBe(2);
  });
});

const typed = [
  ['bit', Uint8Array, 'Byte'],
  ['uint8', Uint8Array, 'Byte'],
  ['int16', Int16Array, 'Int16'],
  ['int32', Int32Array, 'Int32'],
  ['float32', Float32Array, 'Float32'],
  ['float64', Float64Array, 'Float64'],
  ['complex64', Float32Array, 'CFloat32'],
  ['complex128', Float64Array, 'CFloat64'],
];
function ramp([type, Values], width, height, bands) {
  const length = width * height * bands * (type.startsWith('complex') ? 2 : 1);
  return image(
    type,
    Values.from({ length }, (_, i) => (type === 'bit' ? i % 3 === 0 : 37.25 * i - 500)),
    width,
    bands,
  );
}
const indexed = (columns, colors) =>
  image('uint8', Uint8Array.of(0, 1, 2, 1), 2, 1, {
    map: { scheme: 'shared', type: 'uint8', entries: 3, columns, data: Uint8Array.from(colors) },
  });
const colors = [1, 2, 3, 40, 50, 60, 200, 210, 255];

describe('writing', () => {
  test('pages of any type and size come back', async () => {
    const size = fc.integer({ min: 1, max: 9 });
    const page = fc.tuple(fc.constantFrom(...typed), size, size, size).map((parts) => ramp(...parts));
    const options = fc.record({ compress: fc.boolean(), bigTiff: fc.boolean() });
    await fc.assert(
      fc.asyncProperty(fc.array(page, { minLength: 1, maxLength: 3 }), options, async (pages, chosen) => {
        const bytes = writeTiff(pages, chosen);
        expect(bytes[2]).toBe(chosen.bigTiff ? 43 : 42);
        const { steps, read } = await readTiffSeries(bytes);
        expect(steps.map((_, step) => read(step).data)).toMatchObject(pages);
        expect(/first of/.test(said(await readTiff(bytes)))).toBe(pages.length > 1);
      }),
    );
  });

  test('plain samples are copied neither on the way out nor on the way in', async () => {
    const source = image('float32', new Float32Array(300 * 300 * 2), 300, 2);
    const chunks = [...writeTiffChunks(source)];
    expect(chunks.at(-1).buffer).toBe(source.data.buffer);
    const bytes = concatBytes(chunks);
    expect((await readTiff(bytes)).data.data.buffer).toBe(bytes.buffer);
    expect(writeTiff(source, { compress: true }).length).toBeLessThan(bytes.length / 100);
  });

  test('a palette keeps its colours and opacities', async () => {
    for (const source of [
      indexed(3, colors),
      indexed(4, [...colors, 255, 0, 255]),
      indexed(4, [...colors, 9, 0, 255]),
    ])
      expect(mappedImage((await readTiff(writeTiff(source))).data).data).toEqual(mappedImage(source).data);
  });

  test('a place on the map that no longer fits is left out', async () => {
    const { georeference } = (await open('utm')).data;
    for (const rest of [{ georeference }, { georeference, origin: [4, 0] }]) {
      const written = withWarnings(writeTiff, { ...ramp(typed[1], 2, 2, 1), ...rest });
      expect(written.said).toMatch(/place on the map is left out/);
      expect((await readTiff(written.bytes)).data.georeference).toBeUndefined();
    }
  });

  test('there must be a sample', () => {
    expectRefusal(() => writeTiff([]), 'bad-input', /empty/);
    expectRefusal(
      () => writeTiff({ ...ramp(typed[1], 1, 1, 1), height: 0, data: new Uint8Array() }),
      'bad-input',
      /1 x 0/,
    );
  });
});

const hasPeers = hasPython('osgeo', 'numpy') && hasProgram('convert', ['-version'], /ImageMagick/);

describe.skipIf(!hasPeers)('against GDAL and ImageMagick', () => {
  const peer = fixture('tiff_peer.py');
  const inGdal = (files) => runPython(peer, 'read', ...saved(files.map((bytes) => ['tif', bytes])));

  test('every layout that they write is read', { timeout: 60_000 }, async () => {
    const folder = scratchFolder(onTestFinished);
    expect(runPython(peer, 'make', folder, 'all')).toBeGreaterThan(150);
    for (const each of casesIn(folder)) await expectContent(each);
  });

  test('GDAL reads every type', () => {
    const cases = typed.flatMap((kind) => [1, 3, 4].map((bands) => [ramp(kind, 11, 3, bands), kind[2]]));
    cases.push([ramp(typed[5], 200, 170, 2), 'Float64']);
    const found = inGdal(
      cases.map(([source], i) => writeTiff(source, { compress: i % 2 === 1, bigTiff: i % 5 === 0 })),
    );
    cases.forEach(([{ width, height, bands, data }, type], i) => {
      expect(found[i]).toMatchObject({ size: [width, height, bands], type, transform: null });
      expect(maxDifference(found[i].values, data)).toBe(0);
    });
    expect(found[5].colors).toEqual(['Red', 'Green', 'Blue', 'Alpha']);
  });

  test('GDAL finds no-data, pixel size and palette', () => {
    const holed = image('float32', Float32Array.of(1, NaN), 2, 1, { pixelSize: [2, 5] });
    expect(inGdal([writeTiff(holed), writeTiff(indexed(4, [...colors, 255, 0, 255]))])).toMatchObject([
      { values: [1, null], noData: 'nan', transform: [0, 2, 0, 0, 0, -5] },
      {
        values: [0, 1, 2, 1],
        palette: [
          [1, 40, 200, 255],
          [2, 50, 210, 0],
          [3, 60, 255, 255],
        ],
      },
    ]);
  });

  test.each(['utm', 'degrees', 'rotated'])('%s stays in place, whole or cropped', async (name) => {
    const { data } = await open(name);
    const crop = { ...data, width: 2, height: 1, origin: [3, 2], data: data.data.slice(13) };
    const [original, whole, cropped] = inGdal([
      load(fixture(`tiff/${name}.tif`)),
      writeTiff(data),
      writeTiff(crop),
    ]);
    const { system, transform } = original;
    const [x, a, b, y, c, d] = transform;
    expect(system).toMatch(/proj=/);
    expect(whole).toMatchObject({ system, transform });
    expect(cropped).toMatchObject({ system, transform: [x + 3 * a + 2 * b, a, b, y + 3 * c + 2 * d, c, d] });
  });

  test('ImageMagick reads pages of bits, colours and indices', () => {
    const pages = [
      image('bit', Uint8Array.of(1, 0), 2),
      image('uint8', Uint8Array.of(1, 2, 3, 4, 5, 6), 2, 3),
      indexed(3, colors),
    ];
    const [path] = saved([['tif', writeTiff(pages, { compress: true })]]);
    expect([...runProgram('convert', [path, '-depth', '8', 'rgb:-'])]).toEqual([
      255, 255, 255, 0, 0, 0, 1, 3, 5, 2, 4, 6, 1, 40, 200, 2, 50, 210, 3, 60, 255, 2, 50, 210,
    ]);
  });
});

test('the built package reads JPEG on a bare worker thread', async () => {
  const script = `
    const threads = require('node:worker_threads');
    threads.parentPort.once('message', async ([entry, bytes]) => {
      const { data } = await (await import(entry)).readTiff(bytes);
      threads.parentPort.postMessage([data.data, threads.workerData]);
    });`;
  const worker = new Worker(script, { eval: true, execArgv: [] });
  onTestFinished(() => void worker.terminate());
  const bytes = load(fixture('tiff/jpeg.tif'));
  worker.postMessage([new URL('../dist/tiff/index.js', import.meta.url).href, bytes]);
  const [answer] = await once(worker, 'message');
  expect(answer).toEqual([(await readTiff(bytes)).data.data, undefined]);
});
