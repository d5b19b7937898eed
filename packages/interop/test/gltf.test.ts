import { uniformField } from '@fieldloom/core';
import { writeGlb } from '@fieldloom/interop/gltf';
import { maxDifference } from '@fieldloom/testing';
import fc from 'fast-check';
import { validateBytes } from 'gltf-validator';
import { expect, test } from 'vitest';

const cells = (type, ...nodes) => ({ type, connectivity: Uint32Array.from(nodes) });
const mesh = (points, cellSets, nodeArrays = []) => ({
  grid: { kind: 'unstructured', points: Float64Array.from(points), cellSets },
  nodeArrays,
  cellArrays: [],
});
const corners = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1];
const everyKind = [
  cells('tetra', 0, 1, 2, 3),
  cells('line', 0, 3),
  cells('vertex', 2),
  cells('quad', 0, 1, 2, 2),
];

/** Validates the file, and gives its JSON and a way to its floats. */
async function written(fields, options = {}) {
  const bytes = Buffer.from(await writeGlb(fields, options));
  const { issues } = await validateBytes(new Uint8Array(bytes));
  expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
  const jsonEnd = 20 + bytes.readUInt32LE(12);
  const json = JSON.parse(bytes.toString('utf8', 20, jsonEnd));
  const floats = (name) => {
    const {
      bufferView,
      byteOffset = 0,
      count,
    } = json.accessors[json.meshes[0].primitives[0].attributes[name]];
    const { byteOffset: start = 0, byteStride = 12 } = json.bufferViews[bufferView];
    const first = jsonEnd + 8 + start + byteOffset;
    return Array.from({ length: 3 * count }, (_, i) =>
      bytes.readFloatLE(first + byteStride * Math.floor(i / 3) + 4 * (i % 3)),
    );
  };
  return { json, floats };
}

test('each field is a named node under a root that turns z into y', async () => {
  const names = ['"a"\n\\', 'nothing', 'volume'];
  const volume = uniformField(new Float32Array(27).fill(NaN), { dims: [3, 3, 3] });
  const { json } = await written([mesh(corners, everyKind), mesh([], []), volume], { names });
  const root = json.nodes[json.scenes[json.scene].nodes[0]];
  expect(root.children.map((i) => json.nodes[i].name)).toEqual(names);
  const [x, , , w] = root.rotation;
  expect(-2 * x * w).toBeCloseTo(1, 12); // The y of the turned z axis.
  expect(json.meshes[0].primitives.map(({ mode }) => mode)).toEqual([4, 1, 0]);
  expect(json.accessors[json.meshes[1].primitives[0].indices].count).toBe(6 * 4 * 6);
});

test('colours are linear, and normals follow the winding', async () => {
  const heat = { name: 'heat', components: 1, values: Float32Array.of(0, 1, 1) };
  const colormap = (fraction) => (fraction < 0.5 ? 0xff8000 : 0x0a00bc);
  const { floats } = await written(mesh(corners.slice(0, 9), [cells('triangle', 0, 2, 1)], [heat]), {
    colormap,
  });
  expect(
    maxDifference(floats('COLOR_0').slice(0, 6), [1, 0.2158605, 0, 0.0030353, 0, 0.5028865]),
  ).toBeLessThan(1e-6);
  expect(maxDifference(floats('NORMAL').slice(0, 3), [0, 0, -1])).toBe(0);
});

test('map coordinates keep their digits', async () => {
  const points = corners.slice(0, 9).map((value, i) => 0.01 * value + [512345.678, 5412345.678, 300][i % 3]);
  const { json, floats } = await written(mesh(points, [cells('triangle', 0, 1, 2)]));
  const { translation } = json.nodes.find((node) => 'mesh' in node);
  expect(
    maxDifference(
      floats('POSITION').map((value, i) => value + translation[i % 3]),
      points,
    ),
  ).toBeLessThan(1e-8);
});

test('a scene with nothing in it is valid', async () => {
  expect((await written(mesh([], []))).json.meshes).toBeUndefined();
});

test('what does not fit is refused', async () => {
  await expect(writeGlb(mesh([1e39, 0, 0], []))).rejects.toThrow('too large for the 32-bit floats');
  await expect(writeGlb(mesh(corners, everyKind), { limits: { maxBytes: 300 } })).rejects.toThrow(
    'the glTF file',
  );
});

test('any numbers give a valid file', async () => {
  const number = fc.oneof(
    { weight: 9, arbitrary: fc.double({ min: -1e6, max: 1e6 }) },
    fc.constantFrom(NaN, 0, 1, Infinity),
  );
  const numbers = fc.array(number, { minLength: 12, maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(
      numbers,
      numbers,
      fc.constantFrom('normals', 'colors', undefined),
      async (points, values, role) => {
        await written(
          mesh(points, everyKind, [{ name: 'a', components: 3, role, values: Float64Array.from(values) }]),
        );
      },
    ),
    { numRuns: 60 },
  );
});

test('the text of labels is left out with a warning', async () => {
  const warnings = [];
  const labels = { name: 'text', role: 'labels', components: 1, values: Uint8Array.of(65, 66, 67, 68) };
  await writeGlb(mesh(corners, [], [labels]), { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([{ code: 'lossy', message: expect.stringContaining('"text" is left out') }]);
});
