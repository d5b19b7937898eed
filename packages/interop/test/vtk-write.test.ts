import { cellCount, nodeCount, uniformField } from '@fieldloom/core';
import { cellShapes } from '@fieldloom/core/internal';
import { readVtkXml, writeVtkXml, writeVtkXmlChunks } from '@fieldloom/interop/vtk';
import { hasPython, maxDifference, runPython } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectRefusal, fixture, saved } from './helpers.js';
import { summarize, vtkCells } from './vtk-summary.js';
import { vtkXmlType } from './vtk-kind.js';

const ramp = (Values, length, scale = 1) => Values.from({ length }, (_, i) => ((i * i) % 23) * scale);
const counting = (length) => Int32Array.from({ length }, (_, i) => i);
const allTypes = vtkCells.filter(Boolean);

function filled(grid, rest = {}) {
  const nodes = nodeCount(grid);
  return {
    grid,
    nodeArrays: [
      { name: 'wind', unit: 'm/s', components: 3, values: ramp(Float32Array, 3 * nodes, 0.25) },
      { name: '<AppendedData a="1"> & é', unit: '<°C>', components: 1, values: ramp(Int8Array, nodes, -1) },
    ],
    cellArrays: [{ name: 'cell', components: 1, values: counting(cellCount(grid)) }],
    nodeIds: ramp(Float64Array, nodes, 2 ** 33).map((id, i) => id - i),
    cellIds: counting(cellCount(grid)),
    ...rest,
  };
}

function mesh(types) {
  const cellSets = types.map((type, first) => {
    const { nodes } = cellShapes[type];
    const connectivity = Uint32Array.from({ length: 2 * nodes || 11 }, (_, i) => (first + i) % 24);
    return { type, connectivity, ...(nodes === 0 && { offsets: Uint32Array.of(0, 5, 11) }) };
  });
  return filled({ kind: 'unstructured', points: ramp(Float32Array, 72), cellSets });
}

const uniform = { kind: 'uniform', dims: [3, 2, 2], origin: [1, -2, 3], spacing: [0.5, 2, 4] };
const plane = { kind: 'uniform', dims: [3, 2], origin: [1, -2], spacing: [0.5, -2] };
const uneven = { kind: 'rectilinear', dims: [3, 2], axes: [Float32Array.of(0, 1, 4), Float64Array.of(2, 3)] };
const even = { ...uneven, axes: [Float32Array.of(0, 2, 4), Float64Array.of(2, 3)] };
const curved = { kind: 'structured', dims: [2, 3, 2], points: ramp(Float64Array, 36) };
const turn = { transform: [0, -2, 0, 5, 4, 0, 0, 6, 0, 0, 1, 7, 0, 0, 0, 1] };
const stretch = { transform: [2, 0, 0, 5, 0, 4, 0, 6, 0, 0, 1, 7, 0, 0, 0, 1] };

/** Each field with the kinds of file that hold it, its own first. */
const fields = [
  ['a volume', filled(uniform), 'vti vtr vts vtu'],
  ['a plane', filled(plane), 'vti vtr vts vtp vtu'],
  ['a line', filled({ kind: 'uniform', dims: [4], origin: [1], spacing: [2] }), 'vti vtr vts vtp vtu'],
  ['a turned volume', filled(uniform, turn), 'vti vts vtu'],
  ['a turned plane', filled(plane, turn), 'vti vts vtp vtu'],
  ['uneven axes', filled(uneven), 'vtr vts vtp vtu'],
  ['even axes', filled(even), 'vtr vti vts vtp vtu'],
  ['stretched axes', filled(uneven, stretch), 'vtr vts vtp vtu'],
  ['turned axes', filled(uneven, turn), 'vts vtp vtu'],
  ['a curved grid', filled(curved), 'vts vtu'],
  [
    'a surface',
    mesh(['vertex', 'polyvertex', 'line', 'polyline', 'quad', 'triangle', 'polygon', 'triangle-strip']),
    'vtp vtu',
  ],
  ['bare points', mesh([]), 'vtp vtu'],
  ['every cell type', mesh(allTypes), 'vtu'],
];

const shuffled = mesh(['triangle-strip', 'triangle', 'line', 'quad', 'vertex']);
const polyOrder = [8, 9, 4, 5, 2, 3, 6, 7, 0, 1];

function expectPolyOrder({ cells, onCells }) {
  expect(cells).toEqual(polyOrder.map((cell) => summarize(shuffled).cells[cell]));
  expect([onCells.arrays[0].values, onCells.ids]).toEqual([polyOrder, polyOrder]);
}

test.each(fields)('%s goes to the kinds of file that hold it, and no other', (_, field, kinds) => {
  const natural = kinds.slice(0, 3);
  expect(vtkXmlType(writeVtkXml(field))).toBe(natural);
  for (const type of ['vti', 'vtr', 'vts', 'vtp', 'vtu']) {
    if (kinds.includes(type))
      expect(summarize(readVtkXml(writeVtkXml(field, { type })).data)).toEqual(summarize(field));
    else
      expectRefusal(
        () => writeVtkXml(field, { type }),
        'bad-input',
        new RegExp(`${type} file cannot.*as .${natural}`),
      );
  }
});

test('a 2D field comes back 2D', () => {
  for (const grid of [plane, uneven]) expect(readVtkXml(writeVtkXml(filled(grid))).data.grid).toEqual(grid);
});

test('cell arrays follow the order of polygonal data', () => {
  expectPolyOrder(summarize(readVtkXml(writeVtkXml(shuffled)).data));
});

test('evenness allows for rounding and no more', () => {
  const along = (axis) => filled({ kind: 'rectilinear', dims: [axis.length], axes: [axis] });
  const tenths = Float32Array.from({ length: 50 }, (_, i) => 3 + i / 10);
  expect(readVtkXml(writeVtkXml(along(tenths), { type: 'vti' })).data.grid.spacing[0]).toBeCloseTo(0.1, 7);
  expectRefusal(
    () => writeVtkXml(along(Float32Array.of(1e7, 1e7 + 1, 1e7 + 3)), { type: 'vti' }),
    'bad-input',
    /uneven/,
  );
});

test('names are made distinct', () => {
  const names = ['a', 'a', '', ' ', 'b\x01', 'b\x02', 'node_ids'];
  const nodeArrays = names.map((name) => ({ name, components: 1, values: counting(6) }));
  const { data } = readVtkXml(writeVtkXml(filled(plane, { nodeArrays })));
  expect(data.nodeArrays.map(({ name }) => name)).toEqual([
    'a',
    'a_2',
    'values',
    'values_2',
    'b\uFFFD',
    'b\uFFFD_2',
    'node_ids',
  ]);
  expect(data.nodeIds).toEqual(filled(plane).nodeIds);
});

test("chunks are views of the field's arrays", () => {
  const field = mesh(['triangle']);
  const buffers = [...writeVtkXmlChunks(field)].map(({ buffer }) => buffer);
  for (const values of [field.grid.points, field.grid.cellSets[0].connectivity, field.nodeArrays[0].values])
    expect(buffers.includes(values.buffer)).toBe(true);
});

test('compression, over whole and partial blocks', () => {
  for (const length of [2 ** 18, 2 ** 18 + 5]) {
    const field = uniformField(ramp(Float64Array, length), { dims: [length] });
    const bytes = writeVtkXml(field, { compress: true });
    expect(bytes.length).toBeLessThan(length);
    expect(maxDifference(readVtkXml(bytes).data.nodeArrays[0].values, field.nodeArrays[0].values)).toBe(0);
  }
});

test('refusals', () => {
  expectRefusal(() => writeVtkXml(filled(plane), { type: 'vtk' }), 'bad-option', /type/);
  expectRefusal(() => writeVtkXml(filled(plane, { nodeIds: counting(2) })), 'bad-input', /2 node ids/);
  expectRefusal(
    () => writeVtkXml(filled(uniform), { type: 'vts', limits: { maxBytes: 99 } }),
    'limit-exceeded',
    /points/,
  );
});

test('cell types may alternate without end', () => {
  const two = mesh(['triangle', 'quad']).grid;
  const field = filled({ ...two, cellSets: Array.from({ length: 200_000 }, (_, i) => two.cellSets[i % 2]) });
  const { cellSets } = readVtkXml(writeVtkXml(field, { type: 'vtu' })).data.grid;
  expect([cellSets.length, cellSets.slice(-2)]).toEqual([200_000, two.cellSets]);
  const polygons = readVtkXml(writeVtkXml(field)).data.grid.cellSets;
  expect([polygons.length, polygons[0].type, ...polygons[0].offsets.subarray(0, 5)]).toEqual([
    1,
    'polygon',
    0,
    3,
    6,
    10,
    14,
  ]);
});

test('any mesh comes back, with any name', () => {
  const types = fc.array(fc.constantFrom(...allTypes), { maxLength: 6 });
  const name = fc.string({ unit: 'grapheme', minLength: 1 }).filter((text) => text.trim());
  fc.assert(
    fc.property(types, name, fc.boolean(), (types, name, compress) => {
      const field = { ...mesh(types), nodeArrays: [{ name, components: 2, values: ramp(Uint16Array, 48) }] };
      expect(summarize(readVtkXml(writeVtkXml(field, { type: 'vtu', compress })).data)).toEqual(
        summarize(field),
      );
    }),
  );
});

describe.skipIf(!hasPython('vtkmodules', 'meshio'))('against VTK and meshio', () => {
  const readWith = (peer, writings) => {
    const files = writings.map(([field, options]) => writeVtkXml(field, options));
    return runPython(
      fixture('vtk_peer.py'),
      peer,
      ...saved(files.map((bytes) => [vtkXmlType(bytes), bytes])),
    );
  };

  test('VTK reads every field from every kind of file that holds it', () => {
    const writings = fields.flatMap(([, field, kinds]) =>
      kinds.split(' ').flatMap((type) => [false, true].map((compress) => [field, { type, compress }])),
    );
    const results = readWith('read', writings);
    writings.forEach(([field, options], i) => {
      const active = [field.nodeArrays[1].name, 'wind'];
      expect(results[i], `${i} ${options.type}`).toEqual({
        ...summarize(field),
        active,
        idClass: 'vtkIdTypeArray',
      });
    });
  });

  test('VTK sees reordered cells, turned normals, a lone vector, an empty mesh and large arrays', () => {
    const normals = {
      name: 'n',
      role: 'normals',
      components: 3,
      values: Float32Array.from({ length: 72 }, (_, i) => +(i % 3 === 0)),
    };
    const turned = { ...shuffled, ...turn, nodeArrays: [normals, shuffled.nodeArrays[0]] };
    const empty = {
      grid: { kind: 'unstructured', points: new Float32Array(), cellSets: [] },
      nodeArrays: [],
      cellArrays: [],
    };
    const large = uniformField(ramp(Float64Array, 2 ** 18), { dims: [1], components: 2 ** 18 });
    const results = readWith('read', [
      [turned],
      [empty],
      [empty, { type: 'vtu' }],
      [large, { compress: true }],
    ]);
    expectPolyOrder(results[0]);
    expect(results[0].active).toEqual(['wind', 'wind']);
    expect(results[0].onNodes.arrays[0].normals).toBe(true);
    expect(maxDifference(results[0].onNodes.arrays[0].values.slice(0, 3).map(Math.abs), [0, 1, 0])).toBe(0);
    expect([results[1].points, results[2].points]).toEqual([[], []]);
    expect(maxDifference(results[3].onNodes.arrays[0].values, large.nodeArrays[0].values)).toBe(0);
  });

  test('meshio reads unstructured grids', () => {
    const plain = mesh(['triangle', 'tetra', 'hexahedron']);
    // With arrays of one size, meshio's renumbered offsets soon meet those still to come.
    const nodeArrays = Array.from({ length: 12 }, (_, i) => ({
      name: `a${i}`,
      unit: 'K',
      components: 1,
      values: ramp(Int16Array, 24, i),
    }));
    for (const result of readWith(
      'meshio',
      [false, true].map((compress) => [{ ...plain, nodeArrays }, { compress }]),
    )) {
      expect(result).toEqual({
        points: [...plain.grid.points],
        cells: plain.grid.cellSets.map(({ type, connectivity }) => [type, [...connectivity]]),
        arrays: {
          ...Object.fromEntries(nodeArrays.map(({ name, values }) => [name, [...values]])),
          node_ids: [...plain.nodeIds],
        },
      });
    }
  });
});

test('the tag of the raw data lies where VTK with Expat 2.6 can read it', () => {
  // ParaView 5.11 with Expat 2.8 reads a file of several blocks only at these distances from a block's end.
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 1500 }), fc.nat(5000), (nodes, letters) => {
      const field = uniformField(ramp(Float32Array, nodes), { dims: [nodes] });
      const nodeArrays = [{ ...field.nodeArrays[0], name: `a${'é'.repeat(letters)}` }];
      const file = Buffer.from(writeVtkXml({ ...field, nodeArrays }));
      const lead = 4096 - (file.indexOf('<AppendedData') % 4096);
      expect(file.length < 4096 || (lead >= 15 && lead <= 21)).toBe(true);
    }),
    { seed: 1 },
  );
  expect(writeVtkXml(uniformField(Float32Array.of(1, 2), { dims: [2] })).length).toBeLessThan(1000);
});
