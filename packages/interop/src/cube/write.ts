import { FieldloomError, type DataArray, type Field, type RunOptions } from '@fieldloom/core';
import {
  checkField,
  checkSize,
  counted,
  describeGrid,
  encodeText,
  gridAxes,
  nodeArray,
  printable,
  quote,
  threeDims,
  type ArraySelector,
} from '@fieldloom/core/internal';
import { formatValue, TOO_LARGE, VALUE_WIDTH } from './format-value.js';
import { BOHR, TITLE, type CubeAtoms } from './header.js';

/** Options of {@link writeCube}. */
export interface WriteCubeOptions extends Omit<RunOptions, 'onProgress'> {
  /** The molecule, in the same space as the grid. Default: no atoms. */
  readonly atoms?: CubeAtoms;
  /** The node array to write, by name or by number from 0. Default: the first. */
  readonly array?: ArraySelector;
}

const VALUES_PER_LINE = 6;
const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];

/** The step of an axis. A node may be a thousandth of it astray, as positions stored in float32 are. */
function evenStep(positions: Float64Array, axis: number): number {
  const last = positions.length - 1;
  const step = last > 0 ? (positions[last] - positions[0]) / last : 1;
  if (positions.every((position, i) => Math.abs(position - positions[0] - i * step) < 1e-3 * Math.abs(step)))
    return step;
  throw new FieldloomError(
    'bad-input',
    `a cube file needs even spacing, but the nodes along ${'xyz'[axis]} are uneven.`,
  );
}

/** The first node, and then the step along each axis, in the world. */
function frameOf({ grid, transform = identity }: Field): { dims: number[]; vectors: number[][] } {
  if (grid.kind !== 'uniform' && grid.kind !== 'rectilinear')
    throw new FieldloomError(
      'bad-input',
      `a cube file holds a uniform or evenly spaced rectilinear grid, but this is ${describeGrid(grid)}.`,
    );
  const axes = gridAxes(grid);
  const rows = [0, 4, 8];
  const origin = rows.map((row) =>
    axes.reduce((sum, [first], i) => sum + transform[row + i] * first, transform[row + 3]),
  );
  const steps = axes.map(evenStep).map((step, axis) => rows.map((row) => transform[row + axis] * step));
  return { dims: threeDims(grid.dims), vectors: [origin, ...steps] };
}

/** A line in Fortran's I5 and F12.6, with a blank before each number however wide it is. */
function headerLine(count: number, numbers: readonly number[]): string {
  return String(count).padStart(5) + numbers.map((number) => ` ${number.toFixed(6).padStart(11)}`).join('');
}

function headerOf(field: Field, { name, unit }: DataArray, atoms: CubeAtoms | undefined): string {
  const { atomicNumbers = [], positions = [] } = atoms ?? {};
  if (positions.length !== 3 * atomicNumbers.length || !positions.every(Number.isFinite))
    throw new FieldloomError(
      'bad-option',
      'atoms must have three finite coordinates for each atomic number.',
    );
  const { dims, vectors } = frameOf(field);
  if (vectors.slice(1).some((step) => !(Math.hypot(...step) >= 1e-4)))
    throw new FieldloomError('bad-input', 'a cube file has too few digits for a spacing below 0.0001 Å.');
  const inBohr = (lengths: Iterable<number>): number[] => Array.from(lengths, (length) => length / BOHR);
  return [
    // Some readers take no more than 80 characters to a line.
    printable(`${TITLE}${name}${unit ? ` [${unit}]` : ''}`).slice(0, 78),
    'OUTER LOOP: X, MIDDLE LOOP: Y, INNER LOOP: Z',
    ...[atomicNumbers.length, ...dims].map((count, i) => headerLine(count, inBohr(vectors[i]))),
    ...Array.from(atomicNumbers, (z, atom) =>
      headerLine(z, [z, ...inBohr(positions.slice(3 * atom, 3 * atom + 3))]),
    ),
    '',
  ].join('\n');
}

/** Writes the values over blanks, with z fastest and a new line for each column. Returns how many did not fit. */
function formatValues(
  values: DataArray['values'],
  [nx, ny, nz]: readonly number[],
  text: Uint8Array,
): number {
  let at = 0;
  let unfit = 0;
  for (let i = 0; i < nx; i++) {
    for (let j = 0; j < ny; j++) {
      for (let k = 0; k < nz; k++) {
        const value = values[i + nx * (j + ny * k)];
        const fits = Math.abs(value) < TOO_LARGE;
        if (!fits) unfit++;
        formatValue(fits ? value : 0, text, at);
        at += VALUE_WIDTH;
        if (k === nz - 1 || (k + 1) % VALUES_PER_LINE === 0) text[at++] = 0x0a;
      }
    }
  }
  return unfit;
}

/** Writes one scalar array of an evenly spaced grid in Å as a Gaussian cube file, whose lengths are in bohr. */
export function writeCube(field: Field, options: WriteCubeOptions = {}): Uint8Array {
  const { atoms, limits, onWarning } = options;
  checkField(field);
  const { dims } = frameOf(field);
  const array = nodeArray(field, options.array);
  if (array.components !== 1)
    throw new FieldloomError(
      'bad-input',
      `a cube file holds one value at each node, but array ${quote(array.name)} has ${array.components}.`,
    );
  const header = encodeText(headerOf(field, array, atoms));
  const [nx, ny, nz] = dims;
  const size = header.length + nx * ny * (nz * VALUE_WIDTH + Math.ceil(nz / VALUES_PER_LINE));
  checkSize(size, 'the cube file', limits);
  const text = new Uint8Array(size).fill(0x20);
  text.set(header);
  const unfit = formatValues(array.values, dims, text.subarray(header.length));
  if (unfit > 0)
    onWarning?.({
      code: 'lossy',
      message: `A cube file cannot hold missing values or those from 1e100, so 0 stands for ${counted(unfit, 'value')}.`,
    });
  if (options.array === undefined && field.nodeArrays.length + field.cellArrays.length > 1)
    onWarning?.({
      code: 'lossy',
      message: `A cube file holds one array, so only ${quote(array.name)} is written.`,
    });
  return text;
}
