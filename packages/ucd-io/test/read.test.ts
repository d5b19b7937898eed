import { encodeText } from '@fieldloom/core/internal';
import { thrown } from '@fieldloom/testing';
import { isUcd, readUcd } from '@fieldloom/ucd-io';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { binaryTetrahedron, cellsOf, listed, plate, read } from './files.js';

describe('classic text', () => {
  test('cells and data refer to ids', () => {
    const { data, warnings } = read(plate);
    expect(warnings).toEqual([]);
    expect([...data.grid.points]).toEqual([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0.5]);
    expect(cellsOf(data)).toEqual([
      ['triangle', 0, 1, 2, 0, 2, 3],
      ['line', 3, 0],
    ]);
    expect([[...data.nodeIds], [...data.cellIds]]).toEqual([
      [10, 30, 20, 7],
      [5, 2, 9],
    ]);
    expect(listed(data.nodeArrays)).toEqual({
      heat: [1, 2, 3, 4],
      flow: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8],
    });
    expect(Object.entries(listed(data.cellArrays))).toEqual([
      ['load', [100, 200, 300]],
      ['material', [1, 1, 4]],
    ]);
    expect([...data.nodeArrays, ...data.cellArrays].map(({ unit }) => unit)).toEqual([
      'K',
      'm/s',
      undefined,
      undefined,
    ]);
  });

  test.each([
    ['CR LF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['a byte-order mark', (text) => `\uFEFF${text}`],
    ['tabs, indents and blank lines', (text) => text.replace(/(\d) /g, '$1\t').replaceAll('\n', ' \n\n  ')],
    ['late comments', (text) => text.replaceAll('\n', '\n# note\n').replace('20 7', '20 7 # note')],
    ['capitals', (text) => text.replaceAll('tri', 'TRI')],
    ['padded ids', (text) => text.replace(/^10 /gm, '0000000010 ')],
    ['exponents', (text) => text.replace('300', '3.0D+002').replace('200', '2e+002')],
    ['wrapped records', (text) => text.replaceAll(' 0.', '\n 0.').replace('tri 10', 'tri\n10')],
    ['records that share a line', (text) => text.replace('300\n5 100\n', '300 5 100 ')],
    ['no last line end', (text) => text.trimEnd()],
    ['a label with no comma', (text) => text.replace('load,', 'load')],
    ['a placeholder for the unit', (text) => text.replace('load,', 'load, no units')],
  ])('reads the same with %s', (_, change) => {
    expect(read(change(plate))).toEqual(read(plate));
    expect(isUcd(encodeText(change(plate)))).toBe(true);
  });

  test('any distinct ids, in any order', () => {
    const ids = fc.uniqueArray(fc.oneof(fc.integer({ min: -3, max: 30 }), fc.maxSafeInteger()), {
      minLength: 1,
      maxLength: 20,
    });
    const check = (list) => {
      const lines = (each) => list.map(each).join('\n');
      const records = list
        .map((id, i) => `${id} ${i}`)
        .reverse()
        .join('\n');
      const { data } = read(
        `${list.length} ${list.length} 1 0 0\n${lines((id) => `${id} 0 0 0`)}\n${lines((id, i) => `${i} 0 pt ${id}`)}\n1 1\nv,\n${records}\n`,
      );
      expect([...data.nodeIds]).toEqual(list);
      expect([...data.grid.cellSets[0].connectivity]).toEqual([...list.keys()]);
      expect(listed(data.nodeArrays).v).toEqual([...list.keys()]);
    };
    fc.assert(fc.property(ids, check), { seed: 1 });
  });

  test('cell data goes by position where cell ids repeat', () => {
    const { data, warnings } = read(plate.replace('2 1 tri', '5 1 tri'));
    expect(listed(data.cellArrays).load).toEqual([300, 100, 200]);
    expect(warnings[0].message).toMatch(/line 19: cell ids repeat/);
  });

  test('stars are missing values, or the next id', () => {
    const { data, warnings } = read(
      '2 1 1 0 0\n999 0 0 0\n*** 1 0 0\n1 1 line 999 1000\n1 1\nn, integer\n999 ****\n*** 5\n',
    );
    expect([[...data.nodeIds], listed(data.nodeArrays).n]).toEqual([
      [999, 1000],
      [NaN, 5],
    ]);
    expect(warnings[0].message).toMatch(/line 3: stars/);
  });

  test('labels are made distinct, and LaGriT integers stay integers', () => {
    const { data } = read(
      '1 1 3 1 0\n1 0 0 0\n1 8 pkt 1\n3 1 1 1\na, integer\na, real\n,\n1 1 2 3\n1 1\nmaterial,\n1 0.5\n',
    );
    expect(listed(data.nodeArrays)).toEqual({ a: [1], a_2: [2], 'data 2': [3] });
    expect(data.nodeArrays[0].values).toBeInstanceOf(Int32Array);
    expect(listed(data.cellArrays)).toEqual({ material_2: [0.5], material: [8] });
  });

  test.each([
    ['text past the counts', plate.replace('3 1 0\n', '3 0 0\n'), /line 17: the counts do not cover/],
    ['model data', `${plate.replace('3 1 0\n', '3 1 1\n')}1 1\nmass, kg\n1 5\n`, /line 22: .*model data/],
    ['arrays counted in place of values', plate.replace('4 3 3', '4 3 2'), /line 10: the sizes add up to 3/],
    ['a node listed twice', '2 0 0 0 0\n1 0 0 0\n1 0 0 0\n', /line 3: node 1 was given before/],
    [
      'a last number that seems cut',
      '4 0 0 0 0\n1 0 0 1.25\n2 0 0 1.25\n3 0 0 1.25\n4 0 0 1.2',
      /line 5: .*may be cut/,
    ],
  ])('warns of %s', (_, text, pattern) => {
    expect(read(text).warnings.map(({ message }) => message)).toEqual([expect.stringMatching(pattern)]);
  });

  test('cells whose type keeps changing are sorted by type, with their ids and data', () => {
    const ids = [...Array(10_002).keys()];
    const cells = ids.map((i) => `${i} ${-i} ${i % 2 ? 'pt 2' : 'line 1 2'}\n`).join('');
    const { data } = read(
      `2 ${ids.length} 0 1 0\n1 0 0 0\n2 1 0 0\n${cells}1 1\nv,\n${ids.map((i) => `${i} ${i}\n`).join('')}`,
    );
    const sorted = [1, 0].flatMap((odd) => ids.filter((i) => i % 2 === odd));
    expect(cellsOf(data)).toEqual([
      ['vertex', ...Array(5001).fill(1)],
      ['line', ...Array(5001).fill([0, 1]).flat()],
    ]);
    expect([...data.cellIds]).toEqual(sorted);
    expect(listed(data.cellArrays)).toEqual({ v: sorted, material: sorted.map((i) => 0 - i) });
  });
});

describe('bad text', () => {
  test.each([
    ['4 3 3 1 0', '4 x 3 1 0', 2, /five counts/],
    ['4 3 3 1 0', '5 3 3 1 0', 7, /"tri"/],
    ['4 3 3 1 0', '3 3 3 1 0', 6, /"1" is none of the types/],
    ['4 3 3 1 0', '4 2 3 1 0', 9, /number of node arrays/],
    ['30 1 0 0', '30 1 O 0', 4, /"O"/],
    ['30 1 0 0', '30 1 0', 4, /too few/],
    ['30 1 0 0', '30 1 0 0 0', 4, /has 5/],
    ['30 1 0 0', '10 1 0 0', 4, /another place/],
    ['30 1 0 0', '3.5 1 0 0', 4, /whole number/],
    ['tri 10 30', 'try 10 30', 7, /"try"/],
    ['10 30 20', '10 31 20', 7, /node 31/],
    ['10 30 20', '10 30', 7, /too few/],
    ['10 30 20', '10 30 20 7', 7, /has 7/],
    ['10 30 20', '10 ** 20', 7, /stars/],
    ['2 1 2\n', '2 2 2\n', 10, /adding up to 3/],
    ['flow, m/s\n', '', 12, /expected a label/],
    ['20 3 0.5', '21 3 0.5', 15, /node 21/],
    ['20 3 0.5', '10 3 0.5', 15, /given before/],
    ['20 3 0.5', '20 0.5', 15, /too few/],
  ])('%j as %j', (from, to, line, reason) => {
    const error = thrown(() => read(plate.replace(from, to)));
    expect([error.place.line, error.reason]).toEqual([line, expect.stringMatching(reason)]);
  });

  test('a cut anywhere before the last number names a line', () => {
    for (let length = 1; length < plate.length - 3; length++) {
      const cut = plate.slice(0, length);
      expect(thrown(() => read(cut)).place.line, cut).toBe(cut.replace(/\n$/, '').split('\n').length);
    }
  });

  test('sizes are checked before room is made', () => {
    expect(thrown(() => read('999999999999 1 0 0 0\n1 0 0 0\n')).code).toBe('truncated');
    expect(thrown(() => read(plate, { limits: { maxBytes: 50 } })).code).toBe('limit-exceeded');
  });

  test.each([
    ['** Job\n*Heading\n*Node\n1, 0., 0., 0.\n', /Abaqus/],
    ['01  1\nSaturation, (no dim)\n1 0.2\n', /data only/],
    ['0 0 1 0 0\n1 1\nimt1, integer\n1 2\n', /data only/],
  ])('%j is refused by name', (text, reason) => {
    expect(thrown(() => read(text))).toMatchObject({
      code: 'unsupported',
      reason: expect.stringMatching(reason),
    });
  });

  test.each([
    '1 2 3 4 5\n6 7 8 9 0\n',
    '1,2,3,4,5\n1,2,3,4\n',
    '1\n2\n3\n',
    'a b c d\n1 2 3 4\n2 2 3 4\n',
    '1 1\n2 3\n',
    '',
  ])('the table %j is not UCD', (text) => {
    expect(isUcd(encodeText(text))).toBe(false);
  });
});

describe.each([true, false])('binary, little-endian: %s', (little) => {
  const bytes = binaryTetrahedron(little);

  test('gives mesh, labels and values', () => {
    const { data, warnings } = readUcd(bytes);
    expect([isUcd(bytes), warnings]).toEqual([true, []]);
    expect([...data.grid.points]).toEqual([0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1]);
    expect(cellsOf(data)).toEqual([['tetra', 0, 1, 3, 2]]);
    expect(data.nodeArrays.map(({ unit, components }) => [unit, components])).toEqual([
      ['K', 1],
      ['m/s', 2],
    ]);
    expect(listed(data.nodeArrays)).toEqual({ heat: [1, 2, 3, 4], flow: [5, 6, 7, 8, 9, 10, 11, 12] });
    expect([listed(data.cellArrays), [...data.cellIds]]).toEqual([{ load: [0.5], material: [6] }, [10]]);
  });

  test('a cut, a text-mode transfer and a wrong node are told', () => {
    for (const length of [5, 30, 2000])
      expect(thrown(() => readUcd(bytes.subarray(0, length))).code).toBe('truncated');
    expect(
      thrown(() => readUcd(Uint8Array.from([...bytes].flatMap((byte) => (byte === 10 ? [13, 10] : byte)))))
        .code,
    ).toBe('damaged');
    expect(thrown(() => readUcd(bytes.with(little ? 41 : 44, 9))).message).toMatch(
      /byte 41: cell 10 uses node 9/,
    );
  });
});

test('a changed byte gives a mesh or a FieldloomError', () => {
  const files = fc.constantFrom(encodeText(plate), binaryTetrahedron(true));
  const check = (bytes, at, value) => {
    try {
      readUcd(bytes.with(at, value));
    } catch (error) {
      expect(error.name).toBe('FieldloomError');
    }
  };
  fc.assert(fc.property(files, fc.nat(plate.length - 1), fc.nat(255), check), { seed: 2, numRuns: 1500 });
});
