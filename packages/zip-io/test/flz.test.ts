import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { crc32 } from 'node:zlib';
import { hasPython, runPython, scratchFolder, thrown } from '@fieldloom/testing';
import {
  arraySizes,
  compressArrays,
  isFlz,
  readFlz,
  readFlzSeries,
  readPackedFlzSeries,
  writeFlz,
} from '@fieldloom/zip-io';
import { expect, onTestFinished, test } from 'vitest';
import { bytesOf, filled, fixtureSteps, mesh, printed, rowOf, seriesOf, stepsIn } from './fields.js';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const meshFile = bytesOf(writeFlz(mesh));

function directoryOf(file) {
  return JSON.parse(bytesOf(file).toString('utf8', 20, 20 + bytesOf(file).readUInt32LE(12)));
}

/** A file with its directory changed, and its checksum made good. */
function edited(file, change, payload = file.subarray(20 + file.readUInt32LE(12))) {
  const directory = directoryOf(file);
  change(directory, directory.steps[0].field);
  const text = Buffer.from(JSON.stringify(directory));
  const preamble = Buffer.from(file.subarray(0, 20));
  preamble.writeUInt32LE(text.length, 12);
  preamble.writeUInt32LE(crc32(text), 16);
  return Buffer.concat([preamble, text, payload]);
}

// The fixture stands for the files that users have. If this fails, mend the reader; never write the fixture again.
test('the version 1 fixture opens whole', () => {
  const bytes = readFileSync(beside('fixtures/version-1.flz'));
  expect(isFlz(bytes)).toBe(true);
  expect(printed(stepsIn(readFlzSeries(bytes)))).toEqual(printed(fixtureSteps));
});

test.each([true, false])('every kind of field comes back exactly, with compress %s', (compress) => {
  const bytes = writeFlz(seriesOf(fixtureSteps), { compress });
  expect(stepsIn(readFlzSeries(bytes))).toStrictEqual(fixtureSteps);
  expect(printed(readFlz(bytes, { step: 1 }).data)).toEqual(printed(fixtureSteps[1].field));
  expect(new Set(directoryOf(bytes).arrays.map(({ codec }) => codec))).toEqual(
    new Set([compress ? 'blocks' : 'raw']),
  );
});

test.skipIf(!hasPython('numpy'))('a reader in Python finds the same, over several blocks too', () => {
  const long = rowOf(
    filled(Float64Array, 3 * 100_000, (i) => (i % 3) - Math.sqrt(i)),
    3,
  );
  const steps = [...fixtureSteps, { field: long }];
  const path = join(scratchFolder(onTestFinished), 'all.flz');
  writeFileSync(path, writeFlz(seriesOf(steps)));
  expect(runPython(beside('read_flz.py'), path)).toEqual(printed(steps));
  expect(runPython(beside('read_flz.py'), beside('fixtures/version-1.flz'))).toEqual(printed(fixtureSteps));
});

test('the example in the format page opens', () => {
  const page = readFileSync(beside('../../../docs/formats/flz.md'), 'utf8');
  const example = JSON.parse(/```json(.*?)```/s.exec(page)[1]);
  const bytes = edited(meshFile, (directory) => Object.assign(directory, example), Buffer.alloc(24));
  expect(readFlz(bytes).data.nodeArrays).toEqual([
    { name: 'height', unit: 'm', components: 1, values: new Float32Array(6) },
  ]);
});

test('a file remembers which arrays are compressed, and lends none of its memory', () => {
  const packed = compressArrays(mesh, { nth: 2 });
  const bytes = bytesOf(writeFlz(packed, { compress: false }));
  const { data } = readPackedFlzSeries(bytes).read(0);
  bytes.fill(0);
  expect(arraySizes(data)).toEqual(arraySizes(packed));
  expect(printed(data)).toEqual(printed(packed));
});

test('equal arrays of several steps are stored once, and a step is read alone', () => {
  const bytes = writeFlz(seriesOf(fixtureSteps.slice(0, 2).map((step) => structuredClone(step))));
  expect(directoryOf(bytes).arrays.length).toBe(arraySizes(mesh).length + 1);
  bytes[bytes.length - 1] ^= 1;
  expect(printed(readFlz(bytes).data)).toEqual(printed(mesh));
  expect(thrown(() => readFlz(bytes, { step: 1 })).message).toBe('array 4 ("NaN") fails its checksum.');
});

test('arrays that share only a checksum are both stored', () => {
  const steps = ['plumless', 'buckeroo'].map((word) => ({ field: rowOf(new TextEncoder().encode(word)) }));
  expect(crc32('plumless')).toBe(crc32('buckeroo'));
  expect(stepsIn(readFlzSeries(writeFlz(seriesOf(steps))))).toEqual(steps);
});

test('every cut and every changed byte is refused', () => {
  for (let i = 0; i < meshFile.length; i++) {
    expect(thrown(() => readFlz(meshFile.subarray(0, i))).code).toBe(i < 4 ? 'bad-file' : 'truncated');
    thrown(() => readFlz(meshFile.map((byte, at) => (at === i ? byte ^ (1 << (i % 8)) : byte))));
  }
});

test('unknown members are passed over, and extra bytes get a warning', () => {
  const later = edited(meshFile, (directory, field) => (directory.author = field.grid.colour = 'x'));
  const { data, warnings } = readFlz(Buffer.concat([later, Buffer.alloc(3)]));
  expect(printed(data)).toEqual(printed(mesh));
  expect(warnings).toEqual([{ code: 'ignored', message: 'The file has 3 bytes after its last array.' }]);
});

test.each([
  [(all) => (all.requires = ['tiles']), 'unsupported', /"tiles"/],
  [(all) => (all.arrays[0].codec = 'zstd'), 'unsupported', /arrays\[0\].codec is "zstd"/],
  [(_, field) => (field.grid.cellSets[0].type = 'constructor'), 'unsupported', /"constructor"/],
  [(all) => (all.steps = []), 'bad-file', /at least one step/],
  [(all) => (all.arrays[0].count = -1), 'bad-file', /count must be a whole number/],
  [(all) => (all.arrays[0].codec = 'raw'), 'bad-file', /size must be that of 12 float64/],
  [(_, field) => (field.nodeIds = 99), 'bad-file', /nodeIds must be below 10/],
  [(_, field) => (field.grid.cellSets[0].connectivity = 0), 'bad-file', /array of uint32/],
  [(_, field) => (field.nodeArrays[0].components = 2), 'bad-file', /has 4 values/],
  [(_, field) => (field.grid = null), 'bad-file', /grid must be an object/],
  [(all) => (all.arrays[0].size = 2 ** 40), 'truncated', /cut short/],
  [(all) => (all.arrays[0].count = 2 ** 40), 'limit-exceeded', /8 TiB/],
  [(all) => (all.arrays[0].count = 2 ** 27), 'damaged', /hold 12 values, not 134217728/],
])('directory fault %#', (change, code, message) => {
  expect(thrown(() => readFlz(edited(meshFile, change)))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test('a block that claims more than its bytes can hold is refused', () => {
  const block = Buffer.alloc(18);
  block.writeUInt32LE(2 ** 24, 0);
  block.writeUInt32LE(2, 12);
  const entry = { type: 'uint8', count: 2 ** 24, codec: 'blocks', size: 18, crc32: crc32(block) };
  const bomb = edited(bytesOf(writeFlz(rowOf(new Uint8Array(1)))), (all) => (all.arrays = [entry]), block);
  expect(thrown(() => readFlz(bomb)).message).toMatch(/2 stored bytes cannot stand for the 16777216/);
});

test('an array named many times takes its room once, within the limit', () => {
  const file = edited(bytesOf(writeFlz(rowOf(new Uint8Array(5000)))), (_, { nodeArrays }) =>
    nodeArrays.push(nodeArrays[0]),
  );
  const [first, second] = readFlz(file, { limits: { maxBytes: 5000 } }).data.nodeArrays;
  expect(first.values).toBe(second.values);
  expect(thrown(() => readFlz(file, { limits: { maxBytes: 4999 } })).code).toBe('limit-exceeded');
});

test('a newer version and a text-mode transfer are named', () => {
  expect(thrown(() => readFlz(meshFile.with(8, 2)))).toMatchObject({
    code: 'unsupported',
    message: expect.stringMatching(/version 2/),
  });
  for (const [from, to] of [
    ['\n', '\r\n'],
    ['\r\n', '\n'],
  ]) {
    const bytes = Buffer.from(meshFile.toString('latin1').replaceAll(from, to), 'latin1');
    expect(thrown(() => readFlz(bytes)).message).toMatch(/text-mode transfer/);
  }
});

test('what could not be read is not written', () => {
  const wrongPoints = { ...mesh, grid: { ...mesh.grid, points: new Int32Array(12) } };
  for (const data of [wrongPoints, seriesOf([]), rowOf([1])])
    expect(thrown(() => writeFlz(data)).code).toBe('bad-input');
});
