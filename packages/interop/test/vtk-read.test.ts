import { deflateSync } from 'node:zlib';
import { uniformField } from '@fieldloom/core';
import { checkField } from '@fieldloom/core/internal';
import { isVtkXml, readVtkXml, writeVtkXml } from '@fieldloom/interop/vtk';
import { hasPython, runPython, scratchFolder, thrown } from '@fieldloom/testing';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  casesIn,
  expectRefusal,
  expectSafeUnderMutation,
  fixture,
  latin1,
  load,
  textOf,
  throughTextMode,
} from './helpers.js';
import { summarize } from './vtk-summary.js';
import { vtkXmlType } from './vtk-kind.js';

const fixtures = casesIn(fixture('vtk'));

function expectAsVtk({ name, bytes, expected }) {
  const { data, warnings } = readVtkXml(bytes);
  expect(expected, name).toMatchObject(summarize(data));
  expect([vtkXmlType(bytes), warnings], name).toEqual([name.slice(-3), []]);
}

const array = (name, text, type = 'Int32', format = 'ascii') =>
  `<DataArray type="${type}" Name="${name}" format="${format}">${text}</DataArray>`;
const file = (type, content, own = '', root = '') =>
  latin1(`<VTKFile type="${type}" ${root}>\n<${type} ${own}>\n${content}</${type}></VTKFile>`);
const block = (extent, arrays = '', rest = '') =>
  `<Piece Extent="${extent}"><PointData>${arrays}</PointData>${rest}</Piece>`;
const pair = (arrays, root = '') => file('ImageData', block('0 1 0 0 0 0', arrays), '', root);
const points = `<Points>${array('p', '0 0 0 1 0 0 0 1 0 1 1 0')}</Points>`;
const piece = (nodes, ends, types, rest = '') =>
  `<Piece NumberOfPoints="4" NumberOfCells="${types.length}">${points}${rest}<Cells>${array('connectivity', nodes)}` +
  `${array('offsets', ends)}${array('types', types.join(' '))}</Cells></Piece>`;
const mesh = (...parameters) => file('UnstructuredGrid', piece(...parameters));
const base64 = (...parts) =>
  parts
    .map((part) => Buffer.from(new Uint8Array(part.buffer ? part.buffer : part)).toString('base64'))
    .join('');
const zipped = (size, stream, method = 'ZLib') =>
  pair(
    array('a', base64(Uint32Array.of(1, size, 0, stream.length), [...stream]), 'UInt8', 'binary'),
    `compressor="vtk${method}DataCompressor"`,
  );
const valuesOf = (bytes) => [...readVtkXml(bytes).data.nodeArrays[0].values];

test.each(fixtures)('$name', expectAsVtk);

test.skipIf(!hasPython('vtkmodules', 'meshio'))('every encoding that VTK and meshio write', () => {
  const folder = scratchFolder(onTestFinished);
  expect(runPython(fixture('vtk_peer.py'), 'write', folder, 'all')).toHaveLength(167);
  casesIn(folder).forEach(expectAsVtk);
});

describe('files laid out by hand', () => {
  test('recognition', () => {
    const parallel = latin1(
      '<?xml version="1.0"?><!-- a -->\n<VTKFile header_type="UInt64" type="PImageData"/>',
    );
    expect([isVtkXml(parallel), vtkXmlType(parallel)]).toEqual([true, undefined]);
    expect(vtkXmlType(latin1("<VTKFile header_type='UInt64'\n type = 'PolyData'>"))).toBe('vtp');
    expect(isVtkXml(latin1('<svg><VTKFile>'))).toBe(false);
  });

  test('trailing single dimensions go, unless they place the grid', () => {
    const gridOf = (extent) => readVtkXml(file('ImageData', block(extent), 'Spacing="2 3 4"')).data.grid;
    expect(gridOf('1 2 0 2 0 0')).toEqual({ kind: 'uniform', dims: [2, 3], origin: [2, 0], spacing: [2, 3] });
    expect(gridOf('0 1 0 2 5 5')).toMatchObject({ dims: [2, 3, 1], origin: [0, 0, 20] });
    expect(gridOf('0 0 0 2 0 1').dims).toEqual([1, 3, 2]);
    expect(readVtkXml(file('StructuredGrid', block('0 1 0 1 0 0', '', points))).data.grid).toMatchObject({
      dims: [2, 2],
      space: 2,
    });
  });

  test('structured pieces go to their places', () => {
    const cells = (value) => `<CellData>${array('c', value)}</CellData>`;
    const pieces =
      block('1 2 0 1 0 0', array('a', '2 3 5 6.5', 'Float32'), cells(9)) +
      block('0 1 0 1 0 0', array('a', '1 2 4 5'), cells(8));
    const { nodeArrays, cellArrays } = readVtkXml(file('ImageData', pieces)).data;
    expect([[...nodeArrays[0].values], [...cellArrays[0].values]]).toEqual([
      [1, 2, 3, 4, 5, 6.5],
      [8, 9],
    ]);
  });

  test('unstructured pieces follow one another, and a pixel becomes a quad', () => {
    const first = piece('0 1 2 3', '4', [8], `<CellData>${array('a', '7')}${array('b', '1')}</CellData>`);
    const second = piece('0 3', '2', [3], `<CellData>${array('a', '8')}</CellData>`);
    const { data, warnings } = readVtkXml(
      file('UnstructuredGrid', `${first}<Piece NumberOfPoints="0"/>${second}`),
    );
    expect(summarize(data).cells).toEqual([
      [9, 0, 1, 3, 2],
      [3, 4, 7],
    ]);
    expect(data.cellArrays).toEqual([{ name: 'a', components: 1, values: Int32Array.of(7, 8) }]);
    expect(warnings[0].message).toMatch(/"b".*some pieces/);
  });

  test('strings, bits, field data and surplus values are named', () => {
    const arrays = array('s', '97 0 98 0', 'String') + array('b', '0 1', 'Bit') + array('a', '1 2 3');
    const { data, warnings } = readVtkXml(
      file('ImageData', `<FieldData>${array('TimeValue', '1')}</FieldData>${block('0 1 0 0 0 0', arrays)}`),
    );
    expect(data.nodeArrays.map(({ name }) => name)).toEqual(['a']);
    expect(warnings.map(({ message }) => message).join()).toMatch(/TimeValue.*String.*Bit.*has more/);
  });

  test('comments, CDATA, entities and base64 in two parts over several lines', () => {
    expect(valuesOf(pair(array('a', '1 <!-- <b> 5 --> <![CDATA[2]]>')))).toEqual([1, 2]);
    expect(readVtkXml(pair(array('a>&lt;&#x41;&#66;', '1 2'))).data.nodeArrays[0].name).toBe('a><AB');
    const text = base64(Uint32Array.of(8), Int32Array.of(-1, 70000)).replace(/.{5}/g, '$&\r\n');
    expect(valuesOf(pair(array('a', text, 'Int32', 'binary')))).toEqual([-1, 70000]);
    expect(valuesOf(zipped(2, deflateSync(Uint8Array.of(4, 5))))).toEqual([4, 5]);
  });

  test('text reads the same with CR LF, a byte-order mark or UTF-16', () => {
    const bytes = load(fixture('vtk/ascii-32-little.vtu'));
    const text = `\uFEFF${Buffer.from(bytes)}`;
    for (const variant of [throughTextMode(bytes), Buffer.from(text), Buffer.from(text, 'utf16le')])
      expect(readVtkXml(variant)).toEqual(readVtkXml(bytes));
  });
});

describe('bad files', () => {
  test.each([
    [latin1('# vtk DataFile Version 3.0\n'), 'unsupported', /legacy/],
    [file('PUnstructuredGrid', ''), 'unsupported', /parallel.*\.pvtu/],
    [file('vtkMultiBlockDataSet', ''), 'unsupported', /multiblock/],
    [file('Collection', ''), 'unsupported', /\.pvd/],
    [new Uint8Array(), 'truncated', /empty/],
    [latin1('<svg></svg>'), 'bad-file', /"svg"/],
    [zipped(2, [1], 'LZ4'), 'unsupported', /LZ4/],
    [zipped(2, [1], 'LZMA'), 'unsupported', /LZMA/],
    [zipped(2, deflateSync(new Uint8Array(1e6))), 'damaged', /checksum/],
    [zipped(1e9, deflateSync(new Uint8Array(2))), 'truncated', /cannot hold/],
    [zipped(4e9, deflateSync(new Uint8Array(2))), 'limit-exceeded', /2 GiB/],
    [mesh('0 1 2 3', '4', [42]), 'unsupported', /42 \(polyhedron\)/],
    [mesh('0 1 2 3', '4', [5]), 'bad-file', /triangle.*lists 4/],
    [mesh('0 1 4', '3', [5]), 'bad-file', /point 4/],
    [mesh('0 1 -1', '3', [5]), 'bad-file', /point -1/],
    [mesh('0 1 2', '3 2', [4, 4]), 'bad-file', /2 follows 3/],
    [pair(array('a', '1')), 'bad-file', /line 3.*needs 2 values, but has 1/],
    [pair(array('a', '1\nx')), 'bad-file', /line 4.*"x"/],
    [pair(array('a', '1,5 2,5', 'Float32')), 'bad-file', /comma/],
    [pair(array('a', '1 256', 'UInt8')), 'bad-file', /256/],
    [pair(array('a', '1 9007199254740993', 'Int64')), 'bad-file', /exactly/],
    [pair(array('a', '!!!!!!!!', 'UInt8', 'binary')), 'bad-file', /base64/],
    [
      file('ImageData', block('0 0 0 0 0 0', array('a', '1')) + block('2 2 0 0 0 0', array('a', '1'))),
      'bad-file',
      /gaps/,
    ],
    [file('ImageData', block('0 9999 0 9999 0 9999')), 'limit-exceeded', /10000 x 10000/],
  ])('refusal %#', (bytes, code, pattern) => expectRefusal(() => readVtkXml(bytes), code, pattern));

  test('limits', () => {
    expectRefusal(
      () => readVtkXml(pair(array('a', '1 2')), { limits: { maxBytes: 7 } }),
      'limit-exceeded',
      /"a"/,
    );
  });

  test('a text-mode transfer is named where it changed raw values, and harmless elsewhere', () => {
    const holding = (...values) =>
      writeVtkXml(uniformField(Uint8Array.from(values), { dims: [values.length] }));
    expectRefusal(() => readVtkXml(throughTextMode(holding(1, 10, 2, 3))), 'damaged', /text-mode/);
    expectRefusal(() => readVtkXml(throughTextMode(holding(1, 10, 32))), 'damaged', /text-mode/);
    expectRefusal(() => readVtkXml(throughTextMode(holding(1, 2, 10))), 'damaged', /text-mode/);
    expect(valuesOf(throughTextMode(holding(1, 2, 3)))).toEqual([1, 2, 3]);
    expect(valuesOf(holding(1, 13, 10, 2))).toEqual([1, 13, 10, 2]);
  });

  test.each(fixtures)('$name cut anywhere is named as cut', ({ bytes }) => {
    for (let end = 1; end < textOf(bytes).lastIndexOf('</VTKFile>') - 3; end += 7)
      expect(thrown(() => readVtkXml(bytes.subarray(0, end))).code).toBe('truncated');
  });

  test('changed files give a sound field or a FieldloomError', () => {
    expectSafeUnderMutation(
      fixtures.map(({ bytes }) => bytes),
      (bytes) => {
        const { data } = readVtkXml(bytes);
        expect(() => checkField(data)).not.toThrow();
      },
    );
  });
});
