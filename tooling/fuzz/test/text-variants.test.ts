import { gzipSync } from 'node:zlib';
import { readNetwork } from '@fieldloom/network';
import { describe, expect, test } from 'vitest';
import { openSample } from '../src/open-sample.js';
import { loadSeeds } from '../src/seeds.js';

const seeds = await loadSeeds();
const isText = (bytes) =>
  bytes.every((byte) => byte < 0x7f && (byte >= 0x20 || byte === 0x0a || byte === 0x09));
const texts = seeds.filter(
  ({ name, files }) => Object.values(files).every(isText) && !name.startsWith('line-'),
);

const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows = (text) => text.replaceAll('\n', '\r\n');

/** Ways to save a text. */
const variants = {
  'CR LF': windows,
  CR: (text) => text.replaceAll('\n', '\r'),
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => utf16(`\ufeff${windows(text)}`),
  'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16LE with no mark': utf16,
  'UTF-16BE with no mark': (text) => utf16(text).swap16(),
  'no last line end': (text) => text.replace(/\n$/, ''),
  'trailing blanks': (text) => text.replaceAll('\n', ' \t \n'),
  'blank lines at the end': (text) => `${text}\n  \n\n`,
  'a DOS end mark': (text) => `${windows(text)}\x1a`,
  'a DOS end mark on the last line': (text) => `${text.replace(/\n$/, '')}\x1a`,
  'DOS end marks to fill a record': (text) => windows(text) + '\x1a'.repeat(100),
};

const mapFiles = (sample, change) => ({
  ...sample,
  files: Object.fromEntries(Object.entries(sample.files).map(change)),
});
const saved = (sample, save) =>
  mapFiles(sample, ([name, bytes]) => [
    name,
    new Uint8Array(Buffer.from(save(Buffer.from(bytes).toString()))),
  ]);
const isNetwork = ({ main }) => main.endsWith('.network.json');

/** All that a user gets from a sample. */
async function contentOf(sample) {
  if (isNetwork(sample)) return readNetwork(sample.files[sample.main]);
  const { format, series } = await openSample(sample, {
    kind: sample.main.includes('.mgf') ? 'wavefunction' : 'data',
    curves: true,
  });
  return {
    format: format.name,
    steps: series.steps,
    results: series.steps.map((_, step) => series.read(step)),
  };
}

test('the samples cover every text format', () => {
  const extensions = new Set(texts.map(({ main }) => main.split('.').at(-1)));
  expect([...extensions].sort().join(' ')).toBe(
    'csv cube fld inp json mgf pat pvd stl tsv txt vti vtp vtr vts vtu',
  );
});

describe.each(texts)('$name', (sample) => {
  test.each(Object.entries(variants))('reads the same with %s', async (_, save) => {
    expect(await contentOf(saved(sample, save))).toEqual(await contentOf(sample));
  });

  test('is the same gzipped, or says that it is', async () => {
    const packed = {
      ...mapFiles(sample, ([name, bytes]) => [`${name}.gz`, gzipSync(bytes)]),
      main: `${sample.main}.gz`,
    };
    if (isNetwork(sample)) expect(() => readNetwork(packed.files[packed.main])).toThrow(/gzip/);
    else expect(await contentOf(packed)).toEqual(await contentOf(sample));
  });
});

test.each([
  ['fld-table', 'title'],
  ['fld-table', 'flow'],
  ['plate.inp', 'plate'],
  ['plate.inp', 'heat'],
  ['changing.inp', 'warm'],
  ['plate.pat', 'A test'],
  ['plate.pat', 'TIP'],
  ['columns.txt', 'Three'],
  ['spreadsheet.csv', 'heat'],
  ['ascii.stl', 'solid '],
  ['orbitals.cube', 'Two'],
  ['hydrogen-atom.mgf', 'MOPAC-Graphical data'],
  ['pieces.vtp', 'By hand'],
  ['pieces.vtp', 'heat'],
  ['pvd-parts', 'By hand'],
  ['orbital.network.json', '"description": "'],
])('%s reads the same in Latin-1 and UTF-8, with accents after "%s"', async (name, word) => {
  const sample = texts.find((each) => each.name === name);
  expect(Buffer.from(sample.files[sample.main]).toString()).toContain(word);
  const inEncoding = (encoding) =>
    contentOf(saved(sample, (text) => Buffer.from(text.replaceAll(word, `${word}é°`), encoding)));
  expect(await inEncoding('latin1')).toEqual(await inEncoding('utf8'));
});

test.each([
  ['Windows-1251', '\xcb\xe0\xf2\xee'],
  ['Shift JIS', '\x95\x5c\x8e\xa6'],
])('a network in %s is refused by line', (_, title) => {
  const bytes = Buffer.from(`{"version": 1,\n"title": "${title}",\n"modules": {}}`, 'latin1');
  expect(() => readNetwork(bytes)).toThrow(/line 2: .*UTF-8/);
});
