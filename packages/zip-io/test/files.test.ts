import fs from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { hasProgram, runProgram, scratchFolder, seededRandom } from '@fieldloom/testing';
import { compressFile, decompressFile } from '@fieldloom/zip-io/node';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';

const MIB = 2 ** 20;
const random = seededRandom(2);
const noise = Buffer.alloc(2.5 * MIB).map(() => 256 * random());
const text = Buffer.from(Array.from({ length: 5000 }, (_, i) => `${i} ${i * i}\n`).join(''));
const member = gzipSync(text);
const concat = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

function folderWith(files) {
  const folder = scratchFolder(onTestFinished);
  const path = (name) => join(folder, name);
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path(name), content);
  const holds = (name, content) => fs.readFileSync(path(name)).equals(Buffer.from(content));
  return { folder, path, holds, list: () => fs.readdirSync(folder).sort() };
}

/** A stored member of exactly `length` bytes, to put its end on either side of a buffer's. */
function memberOfLength(length) {
  for (let size = length - 400; size < length; size++) {
    const bytes = gzipSync(noise.subarray(0, size), { level: 0 });
    if (bytes.length === length) return [bytes, noise.subarray(0, size)];
    size += Math.max(length - bytes.length - 10, 0);
  }
  throw new Error('No member has that length.');
}

const handle = await open(new URL(import.meta.url));
const FileHandle = Object.getPrototypeOf(handle);
await handle.close();
afterEach(() => vi.restoreAllMocks());

test.each([
  ['nothing', ''],
  ['text', text],
  ['noise', noise],
])('%s goes there and back, with its mode and time', async (_, content) => {
  const { path, holds, list } = folderWith({ a: content });
  fs.chmodSync(path('a'), 0o640);
  fs.utimesSync(path('a'), 1e9, 1e9);
  const { mode } = fs.statSync(path('a'));
  const result = await compressFile(path('a'), { removeOriginal: true });
  expect(result).toEqual({
    path: path('a.gz'),
    inputBytes: content.length,
    outputBytes: fs.statSync(path('a.gz')).size,
  });
  expect(list()).toEqual(['a.gz']);
  expect(gunzipSync(fs.readFileSync(result.path)).equals(Buffer.from(content))).toBe(true);
  await decompressFile(result.path, { removeOriginal: true });
  expect([list(), holds('a', content)]).toEqual([['a'], true]);
  expect(fs.statSync(path('a'))).toMatchObject({ mode, mtimeMs: 1e12 });
});

test.skipIf(!hasProgram('gzip', ['--version'], /gzip/))(
  'gzip reads our files, and we read its members',
  async () => {
    const { path, holds } = folderWith({ a: text, b: noise });
    await compressFile(path('b'));
    expect(runProgram('gzip', ['-dc', path('b.gz')]).equals(noise)).toBe(true);
    fs.writeFileSync(path('c.gz'), runProgram('gzip', ['-c', path('a'), path('b'), path('a')]));
    await decompressFile(path('c.gz'));
    expect(holds('c', concat(text, noise, text))).toBe(true);
  },
);

test.each([MIB - 1, MIB, MIB + 1])('what follows a member of %i bytes is never lost', async (length) => {
  const [first, content] = memberOfLength(length);
  const { path, holds, list } = folderWith({
    'two.gz': concat(first, gzipSync(''), member),
    'padded.gz': concat(first, Buffer.alloc(2 * MIB)),
    'junk.gz': concat(first, 'junk'),
    'gap.gz': concat(first, [0], member),
    'far.gz': concat(first, Buffer.alloc(2 * MIB), [1]),
  });
  await Promise.all(['two.gz', 'padded.gz'].map((name) => decompressFile(path(name))));
  expect([holds('two', concat(content, text)), holds('padded', content)]).toEqual([true, true]);
  for (const name of ['junk.gz', 'gap.gz', 'far.gz'])
    await expect(decompressFile(path(name))).rejects.toThrow(/not gzip data follow the end/);
  expect(list().filter((name) => !name.endsWith('.gz'))).toEqual(['padded', 'two']);
});

test.each([
  ['empty', [], 'truncated'],
  ['not gzip', text, 'bad-file'],
  ['cut in the header', member.subarray(0, 1), 'truncated'],
  ['cut in the data', gzipSync(noise).subarray(0, 2 * MIB), 'truncated'],
  ['cut in the trailer', member.subarray(0, -1), 'truncated'],
  ['cut in the second member', concat(member, [0x1f]), 'truncated'],
  ['changed in the data', member.with(5000, ~member[5000]), 'damaged'],
  ['changed in its checksum', member.with(-8, ~member.at(-8)), 'damaged'],
  ['changed in its length', member.with(-1, 1), 'damaged'],
])('a file that is %s costs nothing', async (_, bytes, code) => {
  const { path, holds, list } = folderWith({ 'a.gz': Buffer.from(bytes), a: 'old' });
  const failure = decompressFile(path('a.gz'), { removeOriginal: true, force: true });
  await expect(failure).rejects.toMatchObject({ code, place: { file: path('a.gz') } });
  expect([list(), holds('a.gz', bytes), holds('a', 'old')]).toEqual([['a', 'a.gz'], true, true]);
});

const full = () => Promise.reject(Object.assign(new Error('no space left on device'), { code: 'ENOSPC' }));

test.each([
  ['fills', 'write', full, /no space left/],
  ['fills as it syncs', 'sync', full, /no space left/],
  [
    'drops a write',
    'write',
    (bytes) => Promise.resolve({ bytesWritten: bytes.length }),
    /reads back differently/,
  ],
])('a disk that %s costs nothing', async (_, method, fault, message) => {
  for (const [convert, name, content] of [
    [compressFile, 'a', noise],
    [decompressFile, 'a.gz', member],
  ]) {
    const { path, holds, list } = folderWith({ [name]: content });
    vi.spyOn(FileHandle, method).mockImplementationOnce(fault);
    await expect(convert(path(name), { removeOriginal: true })).rejects.toThrow(message);
    expect([list(), holds(name, content)]).toEqual([[name], true]);
  }
});

test('the result and then its name are on the disk before the original goes', async () => {
  const { path, list } = folderWith({ a: text });
  const seen = [];
  vi.spyOn(FileHandle, 'sync').mockImplementation(() =>
    Promise.resolve(seen.push(list().map((name) => name.replace(/.*\./, '')))),
  );
  await compressFile(path('a'), { removeOriginal: true });
  expect(seen).toEqual([
    ['tmp', 'a'],
    ['a', 'gz'],
  ]);
});

test('only force replaces a file, even one that appears during the work', async () => {
  const { path, holds, list } = folderWith({ a: text });
  const onProgress = () => fs.writeFileSync(path('a.gz'), 'theirs');
  await expect(compressFile(path('a'), { onProgress, removeOriginal: true })).rejects.toThrow(
    /exists already/,
  );
  await expect(compressFile(path('a'))).rejects.toThrow(/--force/);
  expect([list(), holds('a.gz', 'theirs')]).toEqual([['a', 'a.gz'], true]);
  await compressFile(path('a'), { force: true });
  expect(gunzipSync(fs.readFileSync(path('a.gz'))).equals(text)).toBe(true);
});

test('an input that changes, or a stop from onProgress, leaves only the input', async () => {
  const { path, list } = folderWith({ a: noise });
  const grow = vi.fn().mockImplementationOnce(() => fs.appendFileSync(path('a'), 'more'));
  await expect(compressFile(path('a'), { onProgress: grow, removeOriginal: true })).rejects.toThrow(
    /changed while/,
  );
  const stop = (fraction) => expect(fraction, 'stopped').toBeLessThan(0.5);
  await expect(compressFile(path('a'), { onProgress: stop, removeOriginal: true })).rejects.toThrow(
    /stopped/,
  );
  expect(list()).toEqual(['a']);
});

test('a link to the result, a folder and a missing file are refused', async () => {
  const { folder, path, holds } = folderWith({ a: member });
  fs.symlinkSync(path('a'), path('a.gz'));
  await expect(decompressFile(path('a.gz'), { force: true })).rejects.toThrow(/the input under another name/);
  expect(holds('a', member)).toBe(true);
  await expect(compressFile(folder)).rejects.toThrow(/it is a folder/);
  await expect(compressFile(path('b'))).rejects.toMatchObject({ code: 'missing-file' });
});

test('variables are expanded, and the output folder is made', async () => {
  const { folder, path } = folderWith({ a$b$1: text });
  const env = { HERE: folder, SUB: 'x', EMPTY: '' };
  const result = await compressFile('$HERE/a$$b$1', { outputDir: '$HERE/${SUB}y/z', env });
  expect([result.path, fs.existsSync(result.path)]).toEqual([path('xy/z/a$b$1.gz'), true]);
  await expect(compressFile('$HERE/$constructor', { env })).rejects.toThrow(/\$constructor in .* is not set/);
  await expect(compressFile('$HERE/$EMPTY', { env })).rejects.toThrow(/is empty/);
});

test.each([
  ['a.fld.GZ', 'a.fld'],
  ['a.tgz', 'a.tar'],
  ['a.z', 'a'],
  ['a.bin', 'a.bin.out'],
  ['...gz', '...gz.out'],
])('%s unpacks as %s', async (name, plain) => {
  const { path, holds } = folderWith({ [name]: member });
  await decompressFile(path(name));
  expect(holds(plain, text)).toBe(true);
});

test('a higher level packs smaller', async () => {
  const { path } = folderWith({ a: text });
  const sizeAt = async (level) => (await compressFile(path('a'), { level, force: true })).outputBytes;
  expect(await sizeAt(9)).toBeLessThan(await sizeAt(1));
  await expect(sizeAt(0)).rejects.toMatchObject({ code: 'bad-option' });
});
