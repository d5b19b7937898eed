import type { DataArray, Field, FloatArray, RunOptions, UnstructuredGrid } from '@fieldloom/core';
import { checkSize, gatherCellData, gatherTuples } from '@fieldloom/core/internal';
import { catmullRom, curveSize } from './catmull-rom.js';
import { linePaths } from './line-paths.js';
import { allocatePoints } from './vertex-arrays.js';

/** One line of the input, and where its curve lies among the new points. */
interface Curve {
  /** Without the repeat of the first node that ends a closed line. */
  readonly nodes: Uint32Array;
  readonly closed: boolean;
  readonly cell: number;
  readonly first: number;
  /** A closed curve has no point of its own at its end. */
  readonly size: number;
}

/** An array along the curves. It is linear between nodes, since a spline would overshoot its range. */
function blendArray(
  array: DataArray,
  curves: readonly Curve[],
  steps: number,
  total: number,
  { limits }: RunOptions,
): DataArray {
  const { components, values: given, role } = array;
  checkSize(8 * total * components, 'an array of the spline', limits);
  const values = new (given instanceof Float64Array ? Float64Array : Float32Array)(total * components);
  for (const { nodes, first, size } of curves) {
    for (let i = 0; i < size; i++) {
      const span = Math.floor(i / steps);
      const t = (i % steps) / steps;
      const from = components * nodes[span];
      const to = components * nodes[t > 0 ? (span + 1) % nodes.length : span];
      for (let c = 0; c < components; c++)
        values[(first + i) * components + c] = given[from + c] + t * (given[to + c] - given[from + c]);
    }
  }
  return { ...array, values: role === 'colors' ? Uint8Array.from(values, Math.round) : values };
}

function returnsToStart(points: FloatArray, nodes: Uint32Array): boolean {
  const [first, last] = [nodes[0], nodes[nodes.length - 1]];
  return nodes.length > 2 && [0, 1, 2].every((axis) => points[3 * first + axis] === points[3 * last + axis]);
}

/** A polyline through each line of a field. Unless `closed` says, those are closed that return to their start. */
export function splineLines(
  field: Field,
  { steps, alpha, closed: forced }: { steps: number; alpha: number; closed: boolean | undefined },
  options: RunOptions,
): Field<UnstructuredGrid> {
  const { lines, paths } = linePaths(field, options);
  const curves: Curve[] = [];
  let total = 0;
  for (let path = 0; path + 1 < paths.offsets.length; path++) {
    const all = paths.nodes.subarray(paths.offsets[path], paths.offsets[path + 1]);
    if (all.length < 2) continue;
    const returns = returnsToStart(lines.grid.points, all);
    const closed = forced ?? returns;
    const nodes = closed && returns ? all.subarray(0, -1) : all;
    const size = curveSize(nodes.length, { steps, closed }) - Number(closed);
    curves.push({ nodes, closed, cell: paths.cells[paths.offsets[path]], first: total, size });
    total += size;
  }
  if (curves.length === 0)
    options.onWarning?.({ code: 'empty', message: 'There is no curve: no line has two points.' });

  // A closed curve writes one point too many, which the next overwrites.
  const points = allocatePoints(lines.grid.points, total + 1, 'the spline', options.limits);
  const connectivity = new Uint32Array(total + curves.filter(({ closed }) => closed).length);
  const offsets = new Uint32Array(curves.length + 1);
  curves.forEach(({ nodes, closed, first, size }, curve) => {
    catmullRom(
      gatherTuples(lines.grid.points, 3, nodes),
      { columns: 3, steps, closed, alpha },
      points.subarray(3 * first),
    );
    const length = size + Number(closed);
    for (let i = 0; i < length; i++) connectivity[offsets[curve] + i] = first + (i % size);
    offsets[curve + 1] = offsets[curve] + length;
  });
  return {
    grid: {
      kind: 'unstructured',
      points: points.slice(0, -3),
      cellSets: [{ type: 'polyline', connectivity, offsets }],
    },
    nodeArrays: lines.nodeArrays
      .filter(({ role }) => role !== 'normals')
      .map((array) => blendArray(array, curves, steps, total, options)),
    ...gatherCellData(
      lines,
      curves.map(({ cell }) => cell),
    ),
    ...(lines.transform && { transform: lines.transform }),
  };
}
