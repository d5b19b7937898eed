import { findFormat, openFile } from '@fieldloom/catalog/internal';
import { nodeHost as host } from '@fieldloom/catalog/internal/node';
import { concatBytes, decodeText, encodeText } from '@fieldloom/core/internal';
import { expect, it } from 'vitest';
import { command } from './in-memory.js';

const open = async (text, port) =>
  (await openFile({ name: 'in.csv', bytes: encodeText(text) }, port, {}, { host })).series.read(0).data;
const pairs = '1.5,4\n2,5\n3,6\n';

it('takes a table as it lies, under any name', async () => {
  const { read } = await command('convert in.dat -o out.npy', { 'in.dat': 'a;b\n1,5;2\n3;4\n' });
  expect(await read('out.npy')).toMatchObject({ width: 2, height: 2, data: Float64Array.of(1.5, 2, 3, 4) });
});

it('passes its flags on, and writes tabs to .tsv', async () => {
  const flags = '--skip-rows 1 --delimiter ; --decimal point --columns c,0';
  const { text, warnings } = await command(`convert in.csv ${flags} -o out.tsv`, {
    'in.csv': '7\na;b;c\n1,234;x;3\n',
  });
  expect([text('out.tsv'), warnings]).toEqual(['3\t1234\n', []]);
});

it('names the file and the line of a fault', async () => {
  await expect(command('convert in.csv -o out.npy', { 'in.csv': '1,2\n3,x\n5,6' })).rejects.toThrow(
    /in.csv, line 2/,
  );
});

it.each([
  [pairs, 'vector', { width: 2, bands: 3, data: Float64Array.of(1.5, 4, 2, 5, 3, 6) }],
  [pairs, 'band', { width: 3, bands: 2, data: Float64Array.of(1.5, 2, 3, 4, 5, 6) }],
  ['1\n2\n3\n', 'vector', { width: 3, bands: 1 }],
  [
    '(1+2j),(3+4j)\n(5+6j),(7+8j)\n',
    'band',
    { type: 'complex128', data: Float64Array.of(1, 2, 5, 6, 3, 4, 7, 8) },
  ],
])('reads and writes the columns of %j as signals in %s direction', async (text, direction, expected) => {
  const data = await open(text, { kind: 'signals', direction });
  expect(data).toMatchObject({ height: 1, ...expected });
  const chunks = await findFormat('csv').writer.write({ kind: 'signals', data, direction }, {}, { host });
  expect(decodeText(concatBytes(chunks))).toBe(text);
});

it('makes curves of few or named columns, over a rising first one', async () => {
  const port = { kind: 'data', curves: true };
  expect(await open(`t,v\n${pairs}`, port)).toMatchObject({
    grid: { axes: [Float64Array.of(1.5, 2, 3)] },
    nodeArrays: [{ name: 'v', values: Float64Array.of(4, 5, 6) }],
  });
  expect((await open('2,1\n1,2', port)).nodeArrays).toHaveLength(2);
  expect(await open('1,2,3,4,5,6,7,8,9\n'.repeat(2), port)).toMatchObject({ width: 9, height: 2 });
});
