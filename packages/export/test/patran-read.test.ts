import { bounds, cellCount, nodeCount } from '@fieldloom/core';
import { encodeText } from '@fieldloom/core/internal';
import { isPatran } from '@fieldloom/export';
import { expectedFigures, maxDifference, readSample, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  alone,
  byName,
  component,
  element,
  ints,
  library,
  neutral,
  node,
  packet,
  plate,
  read,
  reals,
} from './patran-files.js';

const _ = NaN;
const said = ({ warnings }) => warnings.map(({ message }) => message).join(' ');
const triangle = [node(1, [0, 0, 0]), node(2, [1, 0, 0]), node(3, [0, 1, 0])];

test('reads titles, ids, properties, loads and components', () => {
  const { data, title, summary, warnings } = read(plate);
  expect([title, summary, warnings]).toEqual(['A test', '01-Jan-99   12:00:00     2.5', []]);
  expect([...data.grid.points]).toEqual([0, 0, 0, 1, 0, -0.25, 1, 1, 0, 0, 1, 0, 2, -0.5, -1e-7]);
  expect(data.grid.cellSets).toEqual([
    { type: 'quad', connectivity: Uint32Array.of(0, 1, 2, 3) },
    { type: 'triangle', connectivity: Uint32Array.of(1, 4, 2) },
  ]);
  expect([...data.nodeIds, ...data.cellIds]).toEqual([40, 7, 12345678, 87654321, 3, 20, 10]);
  expect(byName(data.nodeArrays)).toEqual({
    temperature: [300, _, _, _, -40.5],
    constraints: [0, 3, 0, 0, 6],
    displacement: [_, _, _, 0.5, _, -2, _, _, _, _, _, _, 1, 2, 3],
    rotation: [_, _, _, _, 0.125, _, _, _, _, _, _, _, 4, 5, 6],
    'left side': [1, 0, 0, 1, 0],
  });
  expect(byName(data.cellArrays)).toEqual({ property: [4, -2], 'left side': [1, 0], TIP: [0, 1] });
});

test('numbers load sets, adds forces, and names what it leaves out', () => {
  const force = packet(7, 1, 1, ['       2010000', reals(3)]);
  const heat = [packet(10, 1, 5, [reals(1)]), packet(10, 2, 2, [reals(2)]), packet(11, 1, 1, [reals(9)])];
  const result = read(
    neutral(...triangle, element(1, 3, [1, 2, 3]), packet(4, 1, 1, [reals(1)]), force, force, ...heat),
  );
  expect(byName(result.data.nodeArrays)).toEqual({
    temperature_2: [_, 2, _],
    temperature_5: [1, _, _],
    force: [_, 6, _, _, _, _, _, _, _],
  });
  expect(byName(result.data.cellArrays).temperature).toEqual([9]);
  expect(said(result)).toMatch(/4 \(element properties\).*local frames/);
});

test('keeps what it can of elements with centre nodes, or without some mid-edge nodes', () => {
  const { corners, middles } = library[2];
  const result = read(
    neutral(
      ...alone(1, 4, [...corners, ...middles, [0.5, 0.5, 0]]),
      element(2, 4, [100, 101, 102, 103, 104, 0, 0, 0]),
    ),
  );
  expect(result.data.grid.cellSets.map(({ type }) => type)).toEqual(['quadratic-quad', 'quad']);
  expect(said(result)).toMatch(/2 elements remain/);
});

test('groups cells by type where types keep alternating', () => {
  const elements = Array.from({ length: 1100 }, (_, i) =>
    element(i + 1, 2 + (i % 2), [1, 2, 3].slice(0, 2 + (i % 2)), i),
  );
  const { grid, cellIds, cellArrays } = read(neutral(...triangle, ...elements)).data;
  expect(grid.cellSets.map(({ type }) => type)).toEqual(['line', 'triangle']);
  expect([cellIds[550], cellArrays[0].values[550]]).toEqual([2, 1]);
});

describe('dialects', () => {
  test.each([
    ['-0.100000000E+01-0.250000000E+00 0.000000000E+00', [-1, -0.25, 0]],
    [' -.123392454E-05  .104550009E+02  0.000000000E+0', [-0.123392454e-5, 10.4550009, 0]],
    ['1.0000000000E+001.5000000000E+01-1.000000000E+00', [1, 15, -1]],
    ['0.000000000E+001.0000000000E+010.000000000E+00', [0, 10, 0]],
    ['1.000000000E+001-2.000000000E+0013.000000000E-001', [10, -20, 0.3]],
    [' 0.100000000D+01 0.100000000-100 0.200000000d+01', [1, 1e-101, 2]],
    [' 0.100000000E+01                 0.200000000E+01', [1, 0, 2]],
    [' 0.100000000E+01 0.200000000E+01', [1, 2, 0]],
    ['  1.5   -2\t3e2', [1.5, -2, 300]],
  ])('coordinates %s', (card, position) => {
    expect([...read(neutral(node(1, card))).data.grid.points]).toEqual(position);
  });

  const short = plate.replaceAll('12345678', '       8').replaceAll('87654321', '       9');
  test.each([
    ['CR LF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['UTF-16', (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le'))],
    ['blank lines', (text) => `\n${text.replaceAll('\n', '\n\n')}`],
    ['padded cards', (text) => text.replace(/^.+$/gm, (card) => card.padEnd(80))],
    ['single blanks', (text) => text.replace(/^ +/gm, '').replace(/ +/g, ' ')],
    ['tabs', (text) => text.replace(/ {2,}/g, '\t')],
    ['short headers', (text) => text.replace(/^([ \d]\d.{24})( {7}0){5}$/gm, '$1')],
    ['types with a leading zero', (text) => text.replace(/^ (\d {7})/gm, '0$1')],
    ['a blank title', (text) => text.replace('A test', '')],
    ['no title or summary', (text) => text.split('\n').slice(4).join('\n')],
    ['no second node card after the first', (text) => text.replace(/(?<=1G[^]*)^1G.*\n/gm, '')],
    [
      'padded lists',
      (text) => text.replace(ints(7, 3, 8), ints(7, 3, 8, 0, 0)).replace(/ 7 {6}10$/m, `$&${ints(0, 0)}`),
    ],
  ])('%s', (_name, change) => {
    const changed = change(short);
    expect(changed).not.toBe(short);
    expect(isPatran(typeof changed === 'string' ? encodeText(changed) : changed)).toBe(true);
    expect(read(changed)).toMatchObject({ data: read(short).data, warnings: [] });
  });

  test('a component with a blank name', () => {
    const { data } = read(neutral(...triangle, component(4, '            ', [5, 1, 5, 3])));
    expect(byName(data.nodeArrays)).toEqual({ 'component 4': [1, 0, 1] });
  });

  test('no closing packet', () => {
    expect(said(read(plate.replace(/^99.*\n/m, '')))).toMatch(/ends at line 43 .*may be cut short/);
  });
});

describe('bad files', () => {
  const lines = plate.split('\n');
  const withLine = (line, ...cards) => lines.toSpliced(line - 1, 1, ...cards).join('\n');
  test.each([
    [withLine(25, ints(7, 99, 3)), 25, /element 10 uses node 99/],
    [withLine(9, ' 1.0 x 2.0'), 9, /three coordinates/],
    [withLine(9, '1,5 2,5 0,0'), 9, /three coordinates/],
    [withLine(22, ints(40, 7)), 23, /lacks a card/],
    [withLine(21, ints(7, 0, 0, 0)), 21, /quad, which cannot have 7 nodes/],
    [withLine(20, ` 2${ints(20, 17, 2)}`), 20, /unknown shape 17/],
    [withLine(8, ` 1${ints(40, 0, 2)}`), 8, /node 40 is defined again/],
    [withLine(26, ` 8${ints(6, 1, 2)}`), 26, /displacement is given for node 6/],
    [withLine(27, '       010x010'), 27, /six flags/],
    [withLine(8, 'hello'), 8, /header of a packet/],
  ])('fault %# names its line', (text, line, reason) => {
    expect(thrown(() => read(text))).toMatchObject({
      code: 'bad-file',
      place: { line },
      reason: expect.stringMatching(reason),
    });
  });

  test('every cut names the last line, in an error or, between later packets, a warning', () => {
    for (let end = 1; end <= plate.lastIndexOf('\n99') + 1; end++) {
      const text = plate.slice(0, end);
      const line = text.trimEnd().split('\n').length;
      if (line >= 25 && /\n *$/.test(text) && /^( 8|10|21|99) /.test(lines[line]))
        expect(said(read(text))).toContain(`line ${line} `);
      else expect(thrown(() => read(text))).toMatchObject({ code: 'truncated', place: { line } });
    }
  });

  test('changed bytes give a mesh or an error that names a line', () => {
    const edit = fc.tuple(
      fc.noBias(fc.nat(plate.length - 1)),
      fc.nat(2),
      fc.constantFrom(...'0179 -.Ex\n', ''),
    );
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        const text = edits.reduce(
          (old, [at, cut, added]) => old.slice(0, at) + added + old.slice(at + cut),
          plate,
        );
        try {
          read(text);
        } catch (error) {
          expect(error.place.line).toBeGreaterThan(0);
        }
      }),
      { numRuns: 1000 },
    );
  });

  test('other neutral files, tables and limits', () => {
    expect(thrown(() => read('  CONTROL INFO 2.4.6\n** GAMBIT NEUTRAL FILE\n')).message).toMatch(/Gambit/);
    expect(thrown(() => read('   -1\n   100\n<NULL>\n')).message).toMatch(/FEMAP/);
    expect(isPatran(encodeText('25 0 0 1\n26 0 1.5e3 1\n'))).toBe(false);
    expect(thrown(() => read(plate, { limits: { maxBytes: 100 } })).code).toBe('limit-exceeded');
  });
});

test('real files give the figures of a separate reader', ({ skip }) => {
  const samples = expectedFigures('patran/');
  skip(samples.length === 0);
  for (const [name, figures] of samples) {
    const { data, warnings } = read(readSample(name));
    expect([nodeCount(data.grid), cellCount(data.grid), warnings], name).toEqual([
      figures.nodes,
      figures.cells,
      [],
    ]);
    expect(maxDifference(bounds(data).flat(), figures.bounds.flat()), name).toBeLessThan(1e-8);
  }
});
