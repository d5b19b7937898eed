import { uniformField } from '@fieldloom/core';
import { buildScene, disposeObject, toObject3D } from '@fieldloom/three';
import { planScene } from '@fieldloom/three/plan';
import fc from 'fast-check';
import { Object3D, Scene, Vector3 } from 'three';
import { expect, test, vi } from 'vitest';
import { array, boxOf, hits, mesh, namesIn } from './objects.js';

const corners = [0, 0, 0, 1, 0, 0, 0, 1, 0];
const triangle = (rest) => mesh(corners, 'triangle', [0, 1, 2], rest);
const slabs = [0, 1, 2].flatMap((z) => [0, 0, z, 1, 0, z, 1, 1, z, 0, 1, z]);
const tower = mesh(slabs, 'hexahedron', [0, 1, 2, 3, 4, 5, 6, 7, 4, 5, 6, 7, 8, 9, 10, 11]);
const volume = uniformField(
  Array.from({ length: 105 }, (_, i) => i),
  { dims: [3, 5, 7] },
);

test('a solid shows only its outer faces, which look outward and keep their creases', () => {
  const met = hits(toObject3D(tower), [0.3, 0.4, 9]);
  expect(met.map(({ point }) => point.z)).toEqual([2, expect.closeTo(0, 12)]);
  expect(met.map(({ face }) => face.normal.z)).toEqual([1, -1]);
  expect(met[0].normal.z).toBeCloseTo(1, 6);
});

test('edges are the sides of cells, each once, and faint by default on a blank solid', () => {
  const [faint, asked] = [{}, { edges: true }].map((options) =>
    toObject3D(tower, options).getObjectByName('edges'),
  );
  expect(asked.geometry.index.count / 2).toBe(3 * 4 + 2 * 4);
  expect(faint.material.opacity).toBeLessThan(asked.material.opacity);
  expect(namesIn(toObject3D(tower, { edges: false }))).toEqual(['surface']);
});

test('a volume is its middle slices and outline, or only its outline beside another layer', () => {
  const object = toObject3D(volume);
  expect(object.children.map(boxOf)).toEqual([
    [
      [0, 0, 3],
      [2, 4, 3],
    ],
    [
      [0, 2, 0],
      [2, 2, 6],
    ],
    [
      [1, 0, 0],
      [1, 4, 6],
    ],
    [
      [0, 0, 0],
      [2, 4, 6],
    ],
  ]);
  expect(object.bounds).toEqual([
    [0, 2],
    [0, 4],
    [0, 6],
  ]);
  expect(namesIn(toObject3D([volume, triangle()]))).toEqual(['lines', 'surface']);
});

test('a mesh lends its own arrays', () => {
  const normals = array('n', Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1), 3, { role: 'normals' });
  const field = mesh(Float32Array.from(corners), 'triangle', [0, 1, 2], {
    nodeArrays: [normals, array('v', [1, 2, 3])],
  });
  const { attributes, index } = toObject3D(field).children[0].geometry;
  expect(attributes.position.array).toBe(field.grid.points);
  expect(attributes.normal.array).toBe(normals.values);
  expect(index.array).toBe(field.grid.cellSets[0].connectivity);
});

test('faces are wound to agree with given normals, and the field is left alone', () => {
  const field = triangle({
    nodeArrays: [array('n', [0, 0, -2, 0, 0, -2, 0, 0, -2], 3, { role: 'normals' })],
  });
  expect(hits(toObject3D(field), [0.2, 0.2, 1])[0].face.normal.z).toBe(-1);
  expect([...field.grid.cellSets[0].connectivity]).toEqual([0, 1, 2]);
});

test('under any shift, stretch or mirror, a solid lies where it should and looks outward', () => {
  const factor = fc.constantFrom(-3, -0.125, 0.5, 2);
  const shift = fc.integer({ min: -1e9, max: 1e9 });
  fc.assert(
    fc.property(factor, factor, factor, shift, shift, (a, b, c, x, y) => {
      const object = toObject3D({ ...tower, transform: [a, 0, 0, x, 0, b, 0, y, 0, 0, c, 0, 0, 0, 0, 1] });
      const ends = [Math.min, Math.max].map((end) => [end(x, x + a), end(y, y + b), end(0, 2 * c)]);
      expect(boxOf(object)).toEqual(ends);
      expect(hits(object, [x + 0.3 * a, y + 0.4 * b, 99])[0].face.normal.z).toBe(1);
    }),
    { seed: 8, numRuns: 50 },
  );
});

test('a millimetre survives at the far side of the Earth', () => {
  const far = corners.map((value) => 6378137.25 + value / 1000);
  const [object] = toObject3D(mesh(far, 'triangle', [0, 1, 2])).children;
  const second = object.localToWorld(
    new Vector3().fromBufferAttribute(object.geometry.attributes.position, 1),
  );
  expect(second.x).toBeCloseTo(6378137.251, 8);
});

test('what touches a node with no position is left out', () => {
  const object = toObject3D(mesh([...corners, NaN, 5, 0], 'triangle', [0, 1, 2, 1, 3, 2]));
  expect(boxOf(object)).toEqual([
    [0, 0, 0],
    [1, 1, 0],
  ]);
});

test('lines and points take their sizes', () => {
  const line = mesh(corners, 'line', [0, 1, 1, 2], { nodeArrays: [array('v', [0, 1, NaN])] });
  expect(toObject3D(line).children[0].isLineSegments).toBe(true);
  const [{ material, geometry }] = toObject3D(line, { lineWidth: 3, colormap: 'gray' }).children;
  expect(material.linewidth).toBe(3);
  expect([...geometry.attributes.instanceStart.array]).toEqual([0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 1, 0]);
  // Black, white twice, and the grey of missing data: sRGB 180 is 0.4564 in linear light.
  const reds = [...geometry.attributes.instanceColorStart.array].filter((_, i) => i % 3 === 0);
  expect(reds).toEqual([0, 1, 1, expect.closeTo(0.4564, 4)]);
  const [dots] = toObject3D(mesh(corners), { pointSize: 9 }).children;
  expect([dots.isPoints, dots.geometry.index.count, dots.material.size]).toEqual([true, 3, 9]);
  expect(() => toObject3D(line, { lineWidth: 0 })).toThrow(/lineWidth/);
});

test('labels keep their text and place without a canvas, and can be made by the caller', () => {
  const texts = array('name', new TextEncoder().encode('Fe\0\0O\0'), 2, { role: 'labels' });
  const field = mesh(corners, undefined, [], { nodeArrays: [texts] });
  const labels = toObject3D(field).getObjectsByProperty('name', 'label');
  expect(labels.map(({ userData, position }) => [userData.text, ...position])).toEqual([
    ['Fe', 0, 0, 0],
    ['O', 0, 1, 0],
  ]);
  const createLabel = (text) => Object.assign(new Object3D(), { mine: text });
  expect(toObject3D(field, { createLabel }).children.at(-1).mine).toBe('O');
});

test('a plan can be posted, and holds no more of a volume than its slices', () => {
  const values = new Float32Array(64 ** 3).map((_, i) => i);
  const plan = structuredClone(planScene(uniformField(values, { dims: [64, 64, 64] })));
  expect(plan.shapes.slice(0, 3).map(({ positions }) => positions.length / 3)).toEqual([4096, 4096, 4096]);
  expect(boxOf(buildScene(plan))).toEqual([
    [0, 0, 0],
    [63, 63, 63],
  ]);
});

test('an empty field gives an empty group and a warning', () => {
  const onWarning = vi.fn();
  const object = toObject3D(mesh([]), { onWarning });
  expect([object.children, object.bounds[0]]).toEqual([[], [NaN, NaN]]);
  expect(onWarning.mock.calls[0][0].code).toBe('empty');
});

test('disposing frees every geometry, material and texture', () => {
  const object = toObject3D(volume);
  const scene = new Scene().add(object);
  const held = new Set(
    object.children.flatMap(({ geometry, material }) => [geometry, material, material.map ?? []].flat()),
  );
  expect(held.size).toBe(3 * 3 + 2);
  for (const each of held) each.addEventListener('dispose', () => held.delete(each));
  disposeObject(object);
  expect([held.size, scene.children.length]).toEqual([0, 0]);
});
