import {
  bounds,
  cellCount,
  fieldToImage,
  imageToField,
  isImage,
  nodeArray,
  nodeCount,
  statistics,
  uniformField,
} from '@fieldloom/core';
import {
  checkField,
  checkImage,
  distinctNames,
  mappedImage,
  mirrors,
  toScalars,
  toUnstructured,
  transformNormals,
} from '@fieldloom/core/internal';
import { thrown } from '@fieldloom/testing';
import { describe, expect, test } from 'vitest';

const bare = (grid, rest) => ({ grid, nodeArrays: [], cellArrays: [], ...rest });
const array = (name, values, components = 1) => ({ name, components, values });
const points = Float32Array.of(0, 0, 0, 2, 0, 0, 0, 3, 0, 2, 3, NaN);
const uniform = { kind: 'uniform', dims: [3, 2], origin: [1, 5], spacing: [2, -1] };
const rectilinear = {
  kind: 'rectilinear',
  dims: [3, 1],
  axes: [Float64Array.of(4, 2, 1), Float64Array.of(7)],
};
const mesh = (...cellSets) => ({ kind: 'unstructured', points, cellSets });
const triangle = { type: 'triangle', connectivity: Uint32Array.of(0, 1, 2) };
const polylines = {
  type: 'polyline',
  connectivity: Uint32Array.of(0, 1, 1, 2, 3),
  offsets: Uint32Array.of(0, 2, 5),
};

describe('grids', () => {
  test.each([
    [uniform, 6, 2, [1, 5, 4, 5]],
    [rectilinear, 3, 2, [1, 4, 7, 7]],
    [{ kind: 'structured', dims: [2, 2], points, space: 2 }, 4, 1, [0, 2, 0, 3]],
    [mesh(triangle, polylines), 4, 3, [0, 2, 0, 3, 0, 0]],
  ])('nodes, cells and bounds of kind %#', (grid, nodes, cells, ranges) => {
    checkField(bare(grid));
    expect([nodeCount(grid), cellCount(grid), bounds(bare(grid)).flat()]).toEqual([nodes, cells, ranges]);
  });

  test('bounds follow the transform', () => {
    const transform = [0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 9, 0, 0, 0, 1];
    expect(bounds(bare(uniform, { transform })).flat()).toEqual([-5, -4, 1, 5, 9, 9]);
  });

  test('normals stay perpendicular under a mirroring stretch', () => {
    const matrix = [-3, 0, 0, 0, 0, 4, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    expect(mirrors(matrix)).toBe(true);
    expect([...transformNormals([1, 1, 0], matrix).subarray(0, 2)]).toEqual([-0.8, 0.6].map(Math.fround));
  });

  test.each([
    [[2, 2, 2], 'hexahedron', [0, 1, 3, 2, 4, 5, 7, 6]],
    [[3, 1, 2], 'quad', [0, 1, 4, 3, 1, 2, 5, 4]],
    [[1, 3], 'line', [0, 1, 1, 2]],
    [[1], 'vertex', [0]],
  ])("the cells of %j are in VTK's order", (dims, type, nodes) => {
    const { cellSets } = toUnstructured({ kind: 'uniform', dims, origin: dims, spacing: dims });
    expect(cellSets).toEqual([{ type, connectivity: Uint32Array.from(nodes) }]);
  });

  test.each([
    [null, /a Field is needed/],
    [bare({ ...uniform, dims: [3, 0] }), /dims is \[3, 0\]/],
    [bare({ ...rectilinear, dims: [2, 1] }), /do not fit/],
    [bare(mesh({ ...triangle, type: 'quad' })), /whole cells/],
    [bare(mesh({ ...triangle, type: 'constructor' })), /not a cell type/],
    [bare(mesh({ ...triangle, connectivity: Uint32Array.of(0, 1, 4) })), /uses node 4/],
    [bare(uniform, { cellArrays: [array('c', Uint8Array.of(1))] }), /2 cells/],
    [bare(uniform, { transform: [1] }), /16 numbers/],
  ])('unsound field %# is refused', (field, message) => {
    expect(thrown(() => checkField(field)).message).toMatch(message);
  });
});

describe('arrays', () => {
  test('uniformField keeps a typed array, and takes its options', () => {
    const values = Int16Array.of(1, 2, 3, 4);
    const field = uniformField(values, {
      dims: [2],
      origin: [3],
      spacing: [0.5],
      name: 'v',
      unit: 'm',
      components: 2,
    });
    expect(field).toEqual(
      bare(
        { kind: 'uniform', dims: [2], origin: [3], spacing: [0.5] },
        { nodeArrays: [{ ...array('v', values, 2), unit: 'm' }] },
      ),
    );
    expect(nodeArray(field).values).toBe(values);
    expect(thrown(() => uniformField([1], { dims: [2] })).code).toBe('bad-input');
  });

  test('choosing by name, unit, number or other case', () => {
    const nodeArrays = [
      { name: 'n', role: 'normals' },
      { name: 'CL' },
      { name: 'Cl' },
      { name: 'Gamma', unit: 'eV' },
    ];
    const field = { nodeArrays, cellArrays: [{ name: 'material' }] };
    const chosen = [undefined, 'Cl', 'gamma', 'Gamma[eV]', 2, '0'].map(
      (selector) => nodeArray(field, selector).name,
    );
    expect(chosen).toEqual(['CL', 'Cl', 'Gamma', 'Gamma', 'Cl', 'n']);
    expect(() => nodeArray(field, 'cl')).toThrow('It has: 0 n, 1 CL, 2 Cl, 3 Gamma.');
    expect(() => nodeArray(field, 'material')).toThrow(/lies on cells/);
  });

  test('a vector gives its magnitude or a component', () => {
    const vector = array('v', Int8Array.of(3, 4, -5, 12), 2);
    expect([[...toScalars(vector).values], [...toScalars(vector, 1).values]]).toEqual([
      [5, 13],
      [4, 12],
    ]);
  });

  test('statistics skip missing values, and survive a sum that overflows', () => {
    expect(statistics([1, NaN, 5, -Infinity])).toEqual({ count: 2, min: 1, max: 5, mean: 3 });
    expect(statistics([NaN])).toEqual({ count: 0, min: NaN, max: NaN, mean: NaN });
    expect(statistics([1e308, 1e308]).mean).toBe(1e308);
  });

  test('repeated names are numbered', () => {
    expect(distinctNames(['a', 'a', 'a_2', 'a'])).toEqual(['a', 'a_3', 'a_2', 'a_4']);
  });
});

describe('images', () => {
  const image = {
    width: 2,
    height: 1,
    bands: 2,
    type: 'int16',
    data: Int16Array.of(0, 0, 1, 1),
    pixelSize: [2, 3],
  };

  test('bands become components, and back', () => {
    const field = imageToField(image);
    expect(field).toMatchObject({
      grid: { dims: [2, 1], spacing: [2, 3] },
      nodeArrays: [array('values', Int16Array.of(0, 1, 0, 1), 2)],
    });
    expect(fieldToImage(field)).toEqual(image);
    expect([isImage(image), isImage(field)]).toEqual([true, false]);
  });

  test('complex parts stay together, and an unusable pixel size counts as 1', () => {
    const field = imageToField({
      ...image,
      type: 'complex64',
      data: Float32Array.of(1, 2, 3, 4, 5, 6, 7, 8),
      pixelSize: [1e-45, 0],
    });
    expect([[...field.nodeArrays[0].values], field.grid.spacing]).toEqual([
      [1, 2, 5, 6, 3, 4, 7, 8],
      [1, 1],
    ]);
  });

  test('uneven coordinates become locations, and types widen', () => {
    const result = fieldToImage(bare(rectilinear, { nodeArrays: [array('a', Uint16Array.of(1, 2, 65535))] }));
    expect(result).toMatchObject({
      data: Int32Array.of(1, 2, 65535),
      locations: { dimensions: 2, data: Float32Array.of(4, 2, 1, 7, 7, 7) },
    });
    expect([...imageToField(result).grid.points]).toEqual([4, 7, 0, 2, 7, 0, 1, 7, 0]);
  });

  test("a volume's layers become bands, and a lost origin gets a warning", () => {
    const codes = [];
    const volume = uniformField(new Uint8Array(12), { dims: [2, 2, 3], origin: [1, 0, 0] });
    expect(fieldToImage(volume, { onWarning: ({ code }) => codes.push(code) }).bands).toBe(3);
    expect(codes).toEqual(['lossy']);
  });

  test('each band goes through its own map, or the shared one', () => {
    const map = {
      scheme: 'per-band',
      type: 'uint8',
      entries: 2,
      columns: 1,
      data: Uint8Array.of(10, 11, 20, 21),
    };
    expect([...mappedImage({ ...image, map }).data]).toEqual([10, 10, 21, 21]);
    expect([...mappedImage({ ...image, map: { ...map, scheme: 'shared', columns: 2 } }).data]).toEqual([
      10, 10, 20, 20, 11, 11, 21, 21,
    ]);
    expect(() => mappedImage({ ...image, map, data: Int16Array.of(0, 2, 0, 0) })).toThrow(
      /column 1, row 0, band 0 is 2/,
    );
  });

  test('samples must match their type', () => {
    expect(() => checkImage({ ...image, type: 'uint8' })).toThrow(
      'needs 4 uint8 values, but has 4 int16 values',
    );
  });
});
