import { crc32 } from 'node:zlib';
import { seededRandom } from '@fieldloom/testing';

export const arrayTypes = [
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
];

export const filled = (Type, length, valueAt) => new Type(length).map((_, i) => valueAt(i));

export const bytesOf = (values) => Buffer.from(values.buffer, values.byteOffset, values.byteLength);

/** A row of nodes with one array. */
export const rowOf = (values, components = 1) => ({
  grid: { kind: 'uniform', dims: [values.length / components], origin: [0], spacing: [1] },
  nodeArrays: [{ name: 'v', components, values }],
  cellArrays: [],
});

export const seriesOf = (steps) => ({ steps, read: (step) => ({ data: steps[step].field, warnings: [] }) });

export const stepsIn = (series) => series.steps.map((step, i) => ({ ...step, field: series.read(i).data }));

/** Data in the form that read_flz.py prints, which tells apart every bit of an array. */
export function printed(data) {
  const spell = (_, value) => {
    if (ArrayBuffer.isView(value))
      return `${value[Symbol.toStringTag].replace('Array', '').toLowerCase()} ${value.length} ${crc32(bytesOf(value))}`;
    return Object.is(value, -0)
      ? '-0'
      : typeof value === 'number' && !Number.isFinite(value)
        ? `${value}`
        : value;
  };
  return JSON.parse(JSON.stringify(data, spell));
}

export const mesh = {
  grid: {
    kind: 'unstructured',
    points: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1),
    cellSets: [
      { type: 'tetra', connectivity: Uint32Array.of(0, 1, 2, 3) },
      { type: 'polyline', connectivity: Uint32Array.of(0, 1, 2, 3, 0), offsets: Uint32Array.of(0, 2, 5) },
      { type: 'triangle', connectivity: new Uint32Array(0) },
    ],
  },
  nodeArrays: [
    // A signalling NaN, a quiet one with a payload, -0 and the smallest subnormal.
    {
      name: 'odd "é" 温',
      unit: 'µm',
      components: 1,
      values: new Float32Array(Uint32Array.of(0x7f800001, 0xffc12345, 0x80000000, 1).buffer),
    },
    { name: '', role: 'colors', components: 3, values: filled(Uint8Array, 12, (i) => 20 * i) },
  ],
  cellArrays: [{ name: 'NaN', components: 1, values: Int16Array.of(-7, 0, 7) }],
  transform: [1, -0, 0, NaN, 0, 1, 0, Infinity, 0, 0, 0.1, -Infinity, 0, 0, 0, 1],
  nodeIds: Int32Array.of(10, 20, 30, 40),
  cellIds: Float64Array.of(2 ** 40, 2, 3),
};

const random = seededRandom(5);
const few = filled(Float64Array, 9, random);

/** What fixtures/version-1.flz holds: every grid kind, type and block layout. It must never change. */
export const fixtureSteps = [
  { time: -0, caption: 'first\nline', field: mesh },
  {
    time: NaN,
    field: { ...mesh, cellArrays: [{ name: 'NaN', components: 1, values: Int16Array.of(1, 2, 3) }] },
  },
  {
    time: 0.1,
    field: {
      grid: { kind: 'uniform', dims: [20, 10], origin: [-0, 1e-300], spacing: [0.1, -2] },
      nodeArrays: [
        ...arrayTypes.map((Type) => ({
          name: Type.name,
          components: 2,
          values: filled(Type, 400, (i) => (i % 2 ? 90 - i * 0.75 : (i * i) / 64)),
        })),
        {
          name: 'few',
          components: 1,
          values: filled(Float64Array, 200, () => few[Math.floor(9 * random())]),
        },
        { name: 'noisy', components: 1, values: filled(Uint32Array, 200, () => 256 * random()) },
      ],
      cellArrays: [],
    },
  },
  {
    field: {
      grid: { kind: 'rectilinear', dims: [3, 2], axes: [Float32Array.of(0, 1, 4), Float64Array.of(-1, 0.1)] },
      nodeArrays: [],
      cellArrays: [{ name: 'n', role: 'normals', components: 3, values: Float32Array.of(0, 0, 1, 0, 1, 0) }],
    },
  },
  {
    caption: '',
    field: {
      grid: { kind: 'structured', dims: [2], points: Float32Array.of(0, 1, 0, 2, 3, 0), space: 2 },
      nodeArrays: [],
      cellArrays: [],
    },
  },
];
