import {
  FieldloomError,
  type Field,
  type FloatArray,
  type NumericArray,
  type Warning,
} from '@fieldloom/core';
import { copyStrided, parseNumber, product } from '@fieldloom/core/internal';
import type { HeaderLines } from './header-lines.js';
import type { Header } from './header.js';

type Placement = Pick<Field, 'grid' | 'transform'>;
type Extent = readonly [number, number];

/** Each axis's ends: from the coordinates, else from `min_ext` and `max_ext`, else undefined. */
function chooseExtents(
  { extents, dims }: Header,
  coordinates: readonly NumericArray[],
  warnings: Warning[],
): readonly Extent[] | undefined {
  // The header's digits may be finer than the 32-bit floats after the data.
  const refined = (value: number, stated: number | undefined): number =>
    stated !== undefined && Math.fround(stated) === value ? stated : value;
  const stored = coordinates.map((pair, axis): Extent => [
    refined(pair[0], extents?.[axis][0]),
    refined(pair[1], extents?.[axis][1]),
  ]);
  for (const candidate of [stored, extents ?? []]) {
    if (candidate.length === 0) continue;
    const spanned = candidate.filter(([low, high]) => low !== high).length;
    if (
      candidate.flat().every(Number.isFinite) &&
      spanned >= dims.slice(0, Math.min(candidate.length, 3)).filter((size) => size > 1).length
    )
      return candidate;
    warnings.push({
      code: 'ignored',
      message: `The extents ${candidate.map((ends) => ends.join(' to ')).join(', ')} leave no room for the grid, and are not used.`,
    });
  }
  return undefined;
}

function uniformGrid(dims: readonly number[], extents: readonly Extent[] | undefined): Placement {
  // A slice keeps the extents of its volume, with one axis collapsed; the dimensions run along the others.
  const spanned = (extents ?? []).slice(0, 3).flatMap(([low, high], axis) => (low !== high ? [axis] : []));
  const along = spanned.length === dims.length ? spanned : dims.map((_, axis) => axis);
  const ends = dims.map((size, i): Extent => extents?.[along[i]] ?? [0, size - 1]);
  const grid = {
    kind: 'uniform' as const,
    dims,
    origin: ends.map(([low]) => low),
    spacing: ends.map(([low, high], i) => (dims[i] > 1 && high !== low ? (high - low) / (dims[i] - 1) : 1)),
  };
  const across = [0, 1, 2].filter((axis) => !along.includes(axis));
  const offset = (axis: number): number => (across.includes(axis) ? (extents?.[axis]?.[0] ?? 0) : 0);
  if (along.every((axis, i) => axis === i) && across.every((axis) => offset(axis) === 0)) return { grid };
  const columns = [...along, ...across];
  const rows = [0, 1, 2].flatMap((axis) => [
    ...columns.map((column) => Number(column === axis)),
    offset(axis),
  ]);
  return { grid, transform: [...rows, 0, 0, 0, 1] };
}

/** Positions from NKI's `coord1[0]=...` lines. */
function listedAxis(lines: HeaderLines, axis: number, size: number): Float64Array {
  return new Float64Array(size).map((_, i) => {
    const key = `coord${axis + 1}[${i}]`;
    const value = parseNumber(lines.entries.get(key)?.at(-1)?.value ?? '');
    if (value === undefined)
      throw new FieldloomError('bad-file', `the header lists coordinates, but has no number for ${key}.`);
    return value;
  });
}

function checkAxis(positions: FloatArray, axis: number, warnings: Warning[]): void {
  const bad = positions.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0)
    throw new FieldloomError('bad-file', `position ${bad + 1} of coord ${axis + 1} is ${positions[bad]}.`);
  const direction = Math.sign(positions[positions.length - 1] - positions[0]) || 1;
  const turn = positions.findIndex((value, i) => i > 0 && (value - positions[i - 1]) * direction < 0);
  if (turn < 0) return;
  const message = `coord ${axis + 1} turns back at position ${turn + 1}, from ${positions[turn - 1]} to ${positions[turn]}. Check its skip count and type.`;
  warnings.push({ code: 'inconsistent', message });
}

/** The grid of one step. `layer` says which 3D block of a field with more dimensions is wanted. */
export function buildGrid(
  header: Header,
  lines: HeaderLines,
  coordinates: readonly NumericArray[],
  layer: number,
  warnings: Warning[],
): Placement {
  const dims = header.dims.slice(0, 3);
  const isListed = coordinates.length === 0 && lines.entries.has('coord1[0]');
  if (header.kind === 'uniform') {
    const ends =
      isListed && !header.extents && lines.entries.has(`coord1[${dims[0] - 1}]`)
        ? dims
            .map((size, axis) => listedAxis(lines, axis, size))
            .map((all) => Float64Array.of(all[0], all[all.length - 1]))
        : coordinates;
    return uniformGrid(dims, chooseExtents(header, ends, warnings));
  }
  if (header.kind === 'rectilinear') {
    const axes = dims.map((size, axis) =>
      isListed
        ? listedAxis(lines, axis, size)
        : ((coordinates[axis] as FloatArray | undefined) ?? new Float64Array(size).map((_, i) => i)),
    );
    axes.forEach((positions, axis) => checkAxis(positions, axis, warnings));
    return { grid: { kind: 'rectilinear', dims, axes } };
  }
  if (coordinates.length === 0)
    throw new FieldloomError('bad-file', 'field is irregular, but the file holds no coordinates.');
  if (header.space > 3)
    warnings.push({
      code: 'ignored',
      message: `nspace is ${header.space}; only the first three coordinates are used.`,
    });
  const nodes = product(dims);
  const space = Math.min(header.space, 3);
  const points = new (
    coordinates.every((axis) => axis instanceof Float32Array) ? Float32Array : Float64Array
  )(3 * nodes);
  for (let axis = 0; axis < space; axis++)
    copyStrided(coordinates[axis], layer * nodes, 1, points, axis, 3, nodes);
  return { grid: { kind: 'structured', dims, points, space } };
}
