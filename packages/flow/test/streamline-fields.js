import { gridPoints, toUnstructured } from '@fieldloom/core/internal';

const evenly = (size) => Float64Array.from({ length: size }, (_, i) => -1 + (2 * i) / (size - 1));

/** Grids of each kind that fill the square or the cube from -1 to 1. */
export function gridsOf(dimension, size = 9) {
  const dims = Array(dimension).fill(size);
  const uniform = {
    kind: 'uniform',
    dims,
    origin: dims.map(() => -1),
    spacing: dims.map(() => 2 / (size - 1)),
  };
  const uneven = evenly(size).map((x) => (x + x ** 3) / 2);
  const points = gridPoints(uniform).map((value, i, all) => {
    const other = all[i - (i % 3) + (((i % 3) + 1) % dimension)];
    return i % 3 < dimension ? value + 0.1 * (1 - value * value) * Math.sin(2 * other) : 0;
  });
  const structured = { kind: 'structured', dims, points };
  return {
    uniform,
    'falling uniform': {
      ...uniform,
      origin: dims.map(() => 1),
      spacing: uniform.spacing.map((step) => -step),
    },
    rectilinear: {
      kind: 'rectilinear',
      dims,
      axes: dims.map((_, i) => (i === 1 ? uneven.toReversed() : uneven)),
    },
    structured,
    unstructured: toUnstructured(structured),
  };
}

/** A field with a velocity given as a function of x, y and z. */
export function flowOn(grid, velocityAt) {
  const points = gridPoints(grid);
  const values = new Float64Array(points.length);
  for (let i = 0; i < points.length; i += 3) values.set(velocityAt(...points.subarray(i, i + 3)), i);
  return { grid, nodeArrays: [{ name: 'wind', unit: 'm/s', components: 3, values }], cellArrays: [] };
}

/** Streamlines as lists of points, velocities and times, with their cell values by name. */
export function linesOf({ grid, nodeArrays: [velocity, time], cellArrays }) {
  const { offsets, connectivity } = grid.cellSets[0];
  return Array.from({ length: offsets.length - 1 }, (_, line) => {
    const nodes = [...connectivity.subarray(offsets[line], offsets[line + 1])];
    const triples = (values) => nodes.map((node) => [...values.subarray(3 * node, 3 * node + 3)]);
    return {
      points: triples(grid.points),
      velocities: triples(velocity.values),
      times: nodes.map((node) => time.values[node]),
      ...Object.fromEntries(cellArrays.map(({ name, values }) => [name, values[line]])),
    };
  });
}

export const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));
