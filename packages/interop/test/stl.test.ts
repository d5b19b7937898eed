import { dirname } from 'node:path';
import { uniformField } from '@fieldloom/core';
import { isStl, readStl, writeStl } from '@fieldloom/interop/stl';
import { hasPython, maxDifference, runPython, thrown } from '@fieldloom/testing';
import { describe, expect, test } from 'vitest';
import { expectSafeUnderMutation, fixture, latin1, load, saved, textOf, withWarnings } from './helpers.js';

const box = uniformField(new Float32Array(8), { dims: [2, 2, 2], spacing: [1, 2, 3] });
const facet = (...corners) =>
  `facet normal 0 0 1\nouter loop\n${corners.map((corner) => `vertex ${corner}\n`).join('')}endloop\nendfacet\n`;
const square = `solid a square\n${facet('0 0 0', '1.5 0 0', '1.5 1 0')}${facet('-0 0 0', '15e-1 1 0', '0 1 0')}endsolid a square\n`;
const cornersOf = ({ grid: { points, cellSets } }) =>
  [...cellSets[0].connectivity].flatMap((node) => [...points.subarray(3 * node, 3 * node + 3)]);
const edited = (bytes, change) => {
  const copy = Buffer.from(bytes);
  change(copy);
  return copy;
};

describe('reading ASCII', () => {
  test.each([
    ['plain', latin1(square)],
    ['in capitals, with CR', latin1(square.toUpperCase().replaceAll('\n', '\r'))],
    ['in UTF-16', Buffer.from(`\ufeff${square}`, 'utf16le')],
    ['with split keywords', latin1(square.replaceAll('end', 'end '))],
    ['with bad normals', latin1(square.replace('0 0 1', '-1.#IND00 nan *****').replace(' normal 0 0 1', ''))],
    ['with a colour line', latin1(square.replace('\n', '\ncolor 1 0 0\n'))],
    ['padded with zeros', latin1(`${square}\0\0`)],
  ])('%s', (_, bytes) => {
    const { points, cellSets } = readStl(bytes).data.grid;
    expect(isStl(bytes)).toBe(true);
    expect([...points]).toEqual([0, 0, 0, 1.5, 0, 0, 1.5, 1, 0, 0, 1, 0]);
    expect([...cellSets[0].connectivity]).toEqual([0, 1, 2, 0, 2, 3]);
  });

  test('several solids are numbered', () => {
    expect([...readStl(latin1(`${square}solid\nendsolid\n${square}`)).data.cellArrays[0].values]).toEqual([
      0, 0, 2, 2,
    ]);
  });

  test.each([
    ['1.5 0 0', '1.5 x 0', /^line 5: expected a number/],
    ['1.5 0 0', '1,5 0 0', /^line 5: expected vertex/],
    ['1.5 0 0', '1,5 0,0 0,0', /^line 5: .*decimal point/],
    ['endloop', 'vertex 0 0 0\nendloop', /^line 7: expected endloop/],
    ['endsolid a square', '', /cut short: facet or endsolid/],
    ['solid', 'liquid', /not STL/],
  ])('refuses %s as %s', (right, wrong, reason) => {
    expect(thrown(() => readStl(latin1(square.replace(right, wrong)))).message).toMatch(reason);
  });
});

describe('reading binary', () => {
  const bytes = writeStl(box);
  const colors = (file) => [...readStl(file).data.cellArrays[0].values.subarray(0, 6)];

  test('a header that starts with solid, whole or cut', () => {
    const file = edited(bytes, (copy) => copy.write('solid part\nfacet'));
    expect(readStl(file).data.grid.points).toHaveLength(24);
    expect(thrown(() => readStl(file.subarray(0, 300))).message).toMatch(
      /cut short: a binary STL file of 12 facets/,
    );
  });

  test('a count of 0, and bytes to spare', () => {
    for (const [file, code] of [
      [edited(bytes, (copy) => copy.writeUInt32LE(0, 80)), 'inconsistent'],
      [Buffer.concat([bytes, latin1('end')]), 'ignored'],
    ]) {
      const { data, warnings } = readStl(file);
      expect([data.grid.cellSets[0].connectivity.length, warnings[0].code]).toEqual([36, code]);
    }
  });

  test('facet colours', () => {
    expect(colors(edited(bytes, (copy) => copy.writeUInt16LE(0x8000 | 31, 132)))).toEqual([
      0, 0, 255, 180, 180, 180,
    ]);
    const materialise = edited(bytes, (copy) => {
      copy.write('COLOR=\x01\x02\x03\x04');
      copy.writeUInt16LE(31, 132);
      copy.writeUInt16LE(0x8000, 182);
    });
    expect(colors(materialise)).toEqual([255, 0, 0, 1, 2, 3]);
  });
});

test('cut and garbled files give clear errors, and limits hold', () => {
  for (const bytes of [writeStl(box), latin1(square)]) {
    for (let length = 5; length < bytes.length - 12; length += 7)
      expect(thrown(() => readStl(bytes.subarray(0, length))).code).toMatch(/truncated|bad-file/);
    expect(thrown(() => readStl(bytes, { limits: { maxBytes: 100 } })).code).toBe('limit-exceeded');
  }
  expectSafeUnderMutation([writeStl(box), latin1(square)], readStl);
});

describe('writing', () => {
  test('ASCII has a solid for each field, unit normals and every digit', () => {
    const { data } = readStl(latin1(square.replace('1.5 0 0', '1.234567890123 0 0')));
    const text = textOf(writeStl([data, box], { ascii: true, names: ['a\nendsolid'] }));
    expect(text.match(/^solid .*/gm)).toEqual(['solid a_endsolid', 'solid field1']);
    expect(text).toMatch(/facet normal 0 0 1\s+outer loop\s+vertex 0 0 0\s+vertex 1.234567890123 0 0/);
  });

  test('what is lost is named', () => {
    expect(withWarnings(writeStl, uniformField([1, 2], { dims: [2] })).said).toMatch(
      /lines and points of "field0"/,
    );
    expect(withWarnings(writeStl, { ...box, grid: { ...box.grid, origin: [5e6, 0, 0] } }).said).toMatch(
      /far from the origin/,
    );
    expect(withWarnings(writeStl, box).said).toBe('');
  });
});

test.skipIf(!hasPython('vtk', 'meshio'))(
  'VTK and meshio agree, in both directions',
  () => {
    const mirrored = { ...box, transform: [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 9, 0, 0, 0, 1] };
    const paths = saved([false, true].map((ascii) => ['stl', writeStl([box, mirrored], { ascii })]));
    const found = runPython(fixture('stl_peer.py'), dirname(paths[0]), ...paths);
    for (const ours of found.slice(0, 2)) expect(ours).toMatchObject({ nodes: 16, cells: 24, volume: 12 });
    expect(found).toHaveLength(4);
    for (const { path, nodes, corners } of found) {
      const { data } = readStl(load(path));
      expect(data.grid.points.length / 3).toBe(nodes);
      expect(maxDifference(cornersOf(data), corners)).toBe(0);
    }
  },
  30_000,
);
