import {
  FieldloomError,
  imageToField,
  isImage,
  type DataArray,
  type Field,
  type Image,
  type RunOptions,
  type UnstructuredGrid,
} from '@fieldloom/core';
import {
  checkField,
  checkFinite,
  checkInteger,
  checkSize,
  describeGrid,
  extendedDims,
  gatherArrays,
  hasPalette,
  hasRgbModel,
  mappedImage,
  optionError,
} from '@fieldloom/core/internal';
import { checkLength, normalsArray } from './vertex-arrays.js';

/** Options of {@link sphere}. Angles are in degrees. */
export interface SphereOptions extends RunOptions {
  /** Nodes along a parallel. Default: 10. A field's own size takes its place. */
  readonly longDim?: number;
  /** Nodes along a meridian. Default: 10. A field's own size takes its place. */
  readonly latDim?: number;
  /** Longitude of the first column. Default: -180. */
  readonly startLong?: number;
  /** Longitude one step past the last column. Default: 180. */
  readonly endLong?: number;
  /** Latitude of the first row. Default: 90. */
  readonly startLat?: number;
  /** Latitude of the last row. Default: -90. */
  readonly endLat?: number;
  /** Default: 1. */
  readonly radius?: number;
  /** Whether cells join the last column to the first. Default: true. */
  readonly closedLong?: boolean;
  /** Whether cells join the last row to the first. Default: false. */
  readonly closedLat?: boolean;
}

/** An image as a field; three bands of bytes, or a palette's entries, become colours. */
function imageField(source: Image, { limits }: RunOptions): Field {
  const image = mappedImage(source, limits);
  const field = imageToField(image);
  const { bands, type, colorModel } = image;
  const hasAlpha = bands === 4 && (colorModel !== undefined || hasPalette(source));
  if (!(type === 'uint8' && hasRgbModel(image) && (bands === 3 || hasAlpha))) return field;
  const { values } = field.nodeArrays[0];
  const rgb = hasAlpha ? values.filter((_, i) => i % 4 < 3) : values;
  return { ...field, nodeArrays: [{ name: 'colors', components: 3, values: rgb, role: 'colors' }] };
}

function sizeOf(field: Field | undefined, { longDim, latDim, onWarning }: SphereOptions): number[] {
  const asked = [checkInteger('longDim', longDim ?? 10, 2), checkInteger('latDim', latDim ?? 10, 2)];
  if (!field) return asked;
  checkField(field);
  const dims = field.grid.kind === 'unstructured' ? [] : extendedDims(field.grid.dims);
  if (dims.length !== 2) {
    const reason = `a sphere carries a 2D field with rows and columns, but this is ${describeGrid(field.grid)}.`;
    throw new FieldloomError('bad-input', reason);
  }
  if ((longDim ?? dims[0]) !== dims[0] || (latDim ?? dims[1]) !== dims[1])
    onWarning?.({
      code: 'ignored',
      message: `The sphere has the field's ${dims.join(' x ')} nodes, not the size asked for.`,
    });
  return dims;
}

/** The cosine and sine of an angle in degrees, exact at right angles so that a pole is one place. */
function cosSin(degrees: number): number[] {
  const parts = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  return degrees % 90 === 0 ? parts.map(Math.round) : parts;
}

function angleRange(name: string, start: number, end: number): number {
  const range = checkFinite(`end${name}`, end) - checkFinite(`start${name}`, start);
  if (range === 0) throw optionError(`end${name}`, end, `different from start${name}`);
  return range;
}

/** The cell arrays of a field; a closing cell has the values of the cell before it. */
function closedCellArrays(
  arrays: readonly DataArray[],
  [nx, ny]: number[],
  across: number,
  down: number,
): DataArray[] {
  if (arrays.length === 0) return [];
  const cells = new Uint32Array(across * down).map(
    (_, i) => Math.min(i % across, nx - 2) + (nx - 1) * Math.min(Math.floor(i / across), ny - 2),
  );
  return gatherArrays(arrays, cells);
}

/**
 * A sphere of quads about the origin, or part of one, which may carry a 2D field or an image: columns run along the
 * longitude and rows along the latitude. y is the polar axis; longitude 0 is at +z and 90 at +x.
 *
 * @example
 * const ball = sphere(undefined, { longDim: 48, latDim: 25 });
 * const globe = sphere(temperature, { startLat: -90, endLat: 90 });
 */
export function sphere(data?: Field | Image, options: SphereOptions = {}): Field<UnstructuredGrid> {
  const {
    startLong = -180,
    endLong = 180,
    startLat = 90,
    endLat = -90,
    closedLong = true,
    closedLat = false,
  } = options;
  const radius = checkLength('radius', options.radius ?? 1);
  const longRange = angleRange('Long', startLong, endLong);
  const latRange = angleRange('Lat', startLat, endLat);
  const field = data && (isImage(data) ? imageField(data, options) : data);
  const [nx, ny] = sizeOf(field, options);
  checkSize(24 * nx * ny, 'the points of the sphere', options.limits);

  const meridians = Array.from({ length: nx }, (_, i) => cosSin(startLong + (i * longRange) / nx));
  const points = new Float64Array(3 * nx * ny);
  const normals = new Float32Array(points.length);
  for (let j = 0, at = 0; j < ny; j++) {
    const [cos, sin] = cosSin(startLat + (j * latRange) / (ny - 1));
    for (let i = 0; i < nx; i++, at += 3) {
      const x = cos * meridians[i][1];
      const z = cos * meridians[i][0];
      normals[at] = x;
      normals[at + 1] = sin;
      normals[at + 2] = z;
      points[at] = radius * x;
      points[at + 1] = radius * sin;
      points[at + 2] = radius * z;
    }
  }

  const [across, down] = [closedLong ? nx : nx - 1, closedLat ? ny : ny - 1];
  const connectivity = new Uint32Array(4 * across * down);
  // Faces look outward whichever way the angles run.
  const [second, fourth] = longRange * latRange > 0 ? [1, 3] : [3, 1];
  for (let j = 0, at = 0; j < down; j++) {
    const nextRow = ((j + 1) % ny) * nx;
    for (let i = 0; i < across; i++, at += 4) {
      connectivity[at] = j * nx + i;
      connectivity[at + second] = j * nx + ((i + 1) % nx);
      connectivity[at + 2] = nextRow + ((i + 1) % nx);
      connectivity[at + fourth] = nextRow + i;
    }
  }
  return {
    grid: { kind: 'unstructured', points, cellSets: [{ type: 'quad', connectivity }] },
    nodeArrays: [
      ...(field?.nodeArrays.filter(({ role }) => role !== 'normals') ?? []),
      normalsArray(normals),
    ],
    cellArrays: closedCellArrays(field?.cellArrays ?? [], [nx, ny], across, down),
  };
}
