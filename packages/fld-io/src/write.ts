import {
  bounds,
  FieldloomError,
  nodeCount,
  statistics,
  type DataArray,
  type Field,
  type FloatArray,
  type WriteOptions,
} from '@fieldloom/core';
import {
  checkField,
  componentOf,
  concatBytes,
  encodeText,
  encodeValues,
  gridPoints,
  hostByteOrder,
  interleaveArrays,
  realSampleTypes,
  transformNormals,
  transformPoints,
  valueTypeOf,
  withoutLabels,
} from '@fieldloom/core/internal';
import { avsTypeNames } from './data-types.js';
import { byteOrderComment } from './header-lines.js';
import { formatWord } from './labels.js';

/** Options of {@link writeFld}. */
export interface WriteFldOptions extends WriteOptions {
  /** Writes big-endian `xdr_` types, which AVS reads on any machine. Default: this machine's order. */
  readonly xdr?: boolean;
}

interface Geometry {
  readonly kind: 'uniform' | 'rectilinear' | 'irregular';
  readonly dims: readonly number[];
  /** The numbers that the file stores for each axis. */
  readonly axes: readonly FloatArray[];
}

function geometryOf({ grid, transform }: Field, options: WriteFldOptions): Geometry {
  if (grid.kind === 'uniform' && !transform) {
    const axes = grid.dims.map((size, axis) =>
      Float64Array.of(grid.origin[axis], grid.origin[axis] + (size - 1) * grid.spacing[axis]),
    );
    return { kind: 'uniform', dims: grid.dims, axes };
  }
  if (grid.kind === 'rectilinear' && !transform)
    return { kind: 'rectilinear', dims: grid.dims, axes: grid.axes };
  const points = transformPoints(gridPoints(grid, options.limits), transform);
  const space = grid.kind === 'structured' && !transform ? (grid.space ?? 3) : 3;
  const axes = Array.from({ length: space }, (_, axis) => componentOf(points, 3, axis) as FloatArray);
  return { kind: 'irregular', dims: grid.kind === 'unstructured' ? [nodeCount(grid)] : grid.dims, axes };
}

function componentNames({ name, components }: DataArray): string[] {
  return Array.from({ length: components }, (_, i) =>
    components === 1 ? name : `${name}_${components <= 3 ? 'xyz'[i] : i}`,
  );
}

/** Whether rounding to 32 bits moves a position by a noticeable part of the axis's length. */
function roundsBadly(axis: FloatArray): boolean {
  const { min, max } = statistics(axis);
  return max > min && axis.some((value) => Math.abs(Math.fround(value) - value) > 1e-5 * (max - min));
}

function reportLosses(field: Field, geometry: Geometry, { onWarning }: WriteFldOptions): void {
  const lose = (message: string): void => onWarning?.({ code: 'lossy', message });
  if (field.grid.kind === 'unstructured' && field.grid.cellSets.length > 0) {
    lose(
      'An AVS field has no list of cells, so the nodes are written as scattered points. A .vtu file keeps the cells.',
    );
  }
  if (field.cellArrays.length > 0) lose('An AVS field has no cell arrays; they are left out.');
  if (geometry.kind !== 'uniform' && geometry.axes.some(roundsBadly)) {
    lose(
      'An AVS field keeps coordinates as 32-bit floats, too coarse for these so far from the origin. VTK XML keeps them whole.',
    );
  }
}

/**
 * Writes a field as a native AVS field file: header and binary data in one. Arrays of different types are
 * widened to one that holds them all, and a vector becomes the components `name_x`, `name_y`, `name_z`.
 * A transform is applied to the coordinates.
 *
 * @example
 * writeFileSync('portable.fld', writeFld(field, { xdr: true }));
 */
export function writeFld(field: Field, options: WriteFldOptions = {}): Uint8Array {
  checkField(field);
  if (nodeCount(field.grid) === 0)
    throw new FieldloomError('bad-input', 'an AVS field needs at least one node, but this has none.');
  const { transform } = field;
  const geometry = geometryOf(field, options);
  reportLosses(field, geometry, options);
  const arrays = withoutLabels(field, 'An AVS field', options).nodeArrays.map((array) =>
    array.role === 'normals' && transform
      ? { ...array, values: transformNormals(array.values, transform) }
      : array,
  );
  const { values, components } = interleaveArrays(arrays, realSampleTypes, options.limits);
  const typeName = avsTypeNames[valueTypeOf(values) as keyof typeof avsTypeNames];
  const order = options.xdr ? 'big' : hostByteOrder;
  const extents = geometry.kind === 'uniform' ? geometry.axes : bounds(field);
  const ranges = Array.from({ length: components }, (_, i) => statistics(componentOf(values, components, i)));
  const units = arrays.flatMap(({ unit = '', components: count }) => new Array<string>(count).fill(unit));
  const labels = arrays.flatMap(componentNames);
  const hasRanges = components > 0 && ranges.every(({ count }) => count > 0);
  // Bytes have no order and no xdr_ form, so nothing would tell AVS that their coordinates are big-endian.
  const widenBytes = options.xdr === true && typeName === 'byte' && geometry.kind !== 'uniform';
  const omitExtents = options.xdr === true && typeName === 'byte' && !widenBytes;
  const dataName = widenBytes ? 'xdr_integer' : options.xdr && !omitExtents ? `xdr_${typeName}` : typeName;

  const header = [
    '# AVS field file',
    byteOrderComment(order),
    `ndim=${geometry.dims.length}`,
    ...geometry.dims.map((size, axis) => `dim${axis + 1}=${size}`),
    `nspace=${geometry.axes.length}`,
    `veclen=${components}`,
    `data=${dataName}`,
    `field=${geometry.kind}`,
    `min_ext=${extents.map((ends) => ends[0]).join(' ')}`,
    `max_ext=${extents.map((ends) => ends[1]).join(' ')}`,
    ...(components > 0 ? [`label=${labels.map(formatWord).join(' ')}`] : []),
    // With a unit line present, a name that ends in brackets is not taken for a name and a unit.
    ...(units.some(Boolean) || labels.some((label) => label.endsWith(']'))
      ? [`unit=${units.map(formatWord).join(' ')}`]
      : []),
    ...(hasRanges
      ? [
          `min_val=${ranges.map(({ min }) => min).join(' ')}`,
          `max_val=${ranges.map(({ max }) => max).join(' ')}`,
        ]
      : []),
    '\f\f',
  ];
  return concatBytes([
    encodeText(header.join('\n')),
    encodeValues(widenBytes ? Int32Array.from(values) : values, order),
    ...(omitExtents ? [] : geometry.axes).map((axis) => encodeValues(new Float32Array(axis), order)),
  ]);
}
