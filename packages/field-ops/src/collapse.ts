import {
  FieldloomError,
  nodeArray,
  type ArraySelector,
  type Field,
  type NumericArray,
  type RunOptions,
} from '@fieldloom/core';
import {
  checkChoice,
  checkField,
  checkInteger,
  checkSize,
  counted,
  describeGrid,
  product,
  quote,
} from '@fieldloom/core/internal';
import { dropAxis, dropTransformAxis } from './drop-axis.js';

/** Options of {@link collapse}. */
export interface CollapseOptions extends RunOptions {
  /** The axis to sum along, from 0. Default: the last. */
  readonly axis?: number;
  /** Sum every plane (the default), take the first of `planes`, or sum all but or only `planes`. */
  readonly operation?: 'collapse' | 'slice' | 'collapse_except' | 'collapse_only';
  /** Plane numbers from 0. One that is listed twice counts once. */
  readonly planes?: readonly number[];
  /** Default: the first node array. */
  readonly array?: ArraySelector;
  /** Collapse every node array instead of one. */
  readonly allArrays?: boolean;
}

const operations = ['collapse', 'slice', 'collapse_except', 'collapse_only'] as const;

/** The planes to sum, in rising order. */
function choosePlanes(size: number, axis: number, options: CollapseOptions): number[] {
  const { operation = 'collapse', planes = [], onWarning } = options;
  checkChoice('operation', operation, operations);
  const all = Array.from({ length: size }, (_, plane) => plane);
  if (operation === 'collapse') {
    const message = 'The planes are ignored, since the operation is collapse; collapse_only sums just those.';
    if (planes.length > 0) onWarning?.({ code: 'ignored', message });
    return all;
  }
  if (planes.length === 0 && operation !== 'collapse_except')
    throw new FieldloomError('bad-option', `${operation} needs planes: numbers from 0 to ${size - 1}.`);
  const listed = new Set(operation === 'slice' ? planes.slice(0, 1) : planes);
  for (const plane of listed) {
    if (checkInteger('a plane', plane, 0) < size) continue;
    const reason = `there is no plane ${plane}: axis ${axis} has ${counted(size, 'plane')}, numbered from 0.`;
    throw new FieldloomError('bad-input', reason);
  }
  const chosen = all.filter((plane) => listed.has(plane) !== (operation === 'collapse_except'));
  if (chosen.length === 0)
    onWarning?.({ code: 'empty', message: 'Every plane is left out, so the sums are 0.' });
  return chosen;
}

/** Sums over planes, skipping NaN. The values lie in slabs of `size` planes, each of `run` adjacent values. */
function sumPlanes(values: NumericArray, run: number, size: number, planes: readonly number[]): Float64Array {
  const sums = new Float64Array(values.length / size);
  if (planes.length === 0) return sums;
  sums.fill(NaN);
  for (let slab = 0; slab < sums.length; slab += run) {
    for (let p = 0; p < planes.length; p++) {
      for (let from = slab * size + planes[p] * run, to = slab; to < slab + run; from++, to++) {
        const value = values[from];
        if (!Number.isNaN(value)) sums[to] = Number.isNaN(sums[to]) ? value : sums[to] + value;
      }
    }
  }
  return sums;
}

/**
 * Sums the planes of a field along one axis, in float64. The other axes keep their order; a 1D field gives one node.
 * NaN is skipped, and a sum of nothing but NaN is NaN.
 */
export function collapse(field: Field, options: CollapseOptions = {}): Field {
  checkField(field);
  const { grid } = field;
  if (grid.kind === 'unstructured')
    throw new FieldloomError(
      'bad-input',
      'an unstructured grid has no planes to collapse; slice cuts through one.',
    );
  const { axis = grid.dims.length - 1, array, allArrays, limits, onWarning } = options;
  if (checkInteger('axis', axis, 0, 2) >= grid.dims.length)
    throw new FieldloomError(
      'bad-input',
      `${describeGrid(grid)} has no axis ${axis}; axes are numbered from 0.`,
    );
  if (allArrays && array !== undefined)
    throw new FieldloomError('bad-option', 'choose one array or all arrays, not both.');
  const size = grid.dims[axis];
  const planes = choosePlanes(size, axis, options);
  const first = nodeArray(field, array);
  const data = field.nodeArrays.filter(({ role }) => role === undefined);
  if (!allArrays && array === undefined && data.length > 1) {
    const message = `Only ${quote(first.name)} of ${data.length} arrays is collapsed. Choose with --array or --all-arrays (the array and allArrays options).`;
    onWarning?.({ code: 'ignored', message });
  }
  const stride = product(grid.dims.slice(0, axis));
  const nodeArrays = (allArrays ? data : [first]).map(({ name, unit, components, values }) => {
    checkSize((8 * values.length) / size, `the sums of ${quote(name)}`, limits);
    return {
      name,
      ...(unit ? { unit } : {}),
      components,
      values: sumPlanes(values, stride * components, size, planes),
    };
  });
  const meanPoints = (points: NumericArray): Float64Array => {
    const used = planes.length > 0 ? planes : [0];
    checkSize((8 * points.length) / size, 'the points', limits);
    return sumPlanes(points, 3 * stride, size, used).map((sum) => sum / used.length);
  };
  const transform =
    field.transform && grid.kind !== 'structured'
      ? dropTransformAxis(field.transform, axis)
      : field.transform;
  return {
    grid: dropAxis(grid, axis, meanPoints),
    nodeArrays,
    cellArrays: [],
    ...(transform && { transform }),
  };
}
