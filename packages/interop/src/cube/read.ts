import type { DataArray, Field, ReadOptions, ReadResult, UniformGrid, Warning } from '@fieldloom/core';
import { checkSize, decodeText, product, TextScanner, toTextBytes } from '@fieldloom/core/internal';
import { checkCount, readHeader, TITLE, type CubeAtoms, type CubeHeader } from './header.js';

/** A cube file's grid, with its atoms. */
export interface ReadCubeResult extends ReadResult<Field<UniformGrid>> {
  readonly atoms: CubeAtoms;
}

/** Axes along x, y and z make a plain grid. Any others go into the transform. */
function geometryOf({ dims, origin, steps }: CubeHeader): Pick<Field<UniformGrid>, 'grid' | 'transform'> {
  if (steps.every((step, axis) => step.every((length, i) => (i === axis ? length > 0 : length === 0))))
    return { grid: { kind: 'uniform', dims, origin, spacing: steps.map((step, axis) => step[axis]) } };
  return {
    grid: { kind: 'uniform', dims, origin: [0, 0, 0], spacing: [1, 1, 1] },
    transform: [...origin.flatMap((start, i) => [...steps.map((step) => step[i]), start]), 0, 0, 0, 1],
  };
}

function labelOf({ title, orbitals, width }: CubeHeader, index: number): Pick<DataArray, 'name' | 'unit'> {
  if (orbitals) return { name: `orbital_${orbitals[index]}` };
  if (width > 1) return { name: `values_${index + 1}` };
  const text = title.startsWith(TITLE) ? title.slice(TITLE.length).trim() : '';
  const [, name, unit] = /^([^[]+) \[(.+)\]$/.exec(text) ?? [];
  return name ? { name, unit } : { name: text || 'values' };
}

/** Whether the last value has lost its exponent, or part of it, which the value before it has. */
function endsMidNumber(bytes: Uint8Array): boolean {
  return /e[+-]\d\d+\s*[ -]\d*(\.\d*)?(e[+-]?\d?)?$/i.test(
    decodeText(bytes.subarray(-40)).replace(/ $/, '\n'),
  );
}

/** One array for each of a node's values. The file has z fastest, and the arrays x. */
function readValues(scanner: TextScanner, { dims, width }: CubeHeader): Float64Array[] {
  const [nx, ny, nz] = dims;
  const arrays = Array.from({ length: width }, () => new Float64Array(nx * ny * nz));
  const column = new Float64Array(nz * width);
  for (let i = 0; i < nx; i++) {
    for (let j = 0; j < ny; j++) {
      const count = scanner.readNumbers(column);
      if (count < column.length) {
        const found = (i * ny + j) * column.length + count;
        throw scanner.error(
          'truncated',
          `the file is cut short: it has ${found} of its ${nx * ny * column.length} values.`,
        );
      }
      for (let a = 0; a < width; a++) {
        const values = arrays[a];
        for (let k = 0; k < nz; k++) values[i + nx * (j + ny * k)] = column[k * width + a];
      }
    }
  }
  return arrays;
}

/** Reads a Gaussian cube file as a uniform grid in Å. Values stay in the file's units. */
export function readCube(bytes: Uint8Array, { limits }: ReadOptions = {}): ReadCubeResult {
  const scanner = new TextScanner(toTextBytes(bytes));
  const header = readHeader(scanner);
  const nodes = product(header.dims);
  checkCount(scanner, nodes * header.width, 'values');
  checkSize(8 * nodes * header.width, 'the values', limits);
  if (endsMidNumber(scanner.bytes))
    throw scanner.error('truncated', 'the file is cut short within a value.', scanner.bytes.length);
  const nodeArrays = readValues(scanner, header).map((values, i) => ({
    ...labelOf(header, i),
    components: 1,
    values,
  }));
  const warnings: Warning[] = [];
  if (header.inAngstroms)
    warnings.push({
      code: 'assumed',
      message: 'The count of nodes is negative, so lengths are taken to be in Å.',
    });
  if (scanner.nextItem())
    warnings.push({ code: 'ignored', message: 'The file goes on after the last value of its grid.' });
  return { data: { ...geometryOf(header), nodeArrays, cellArrays: [] }, atoms: header.atoms, warnings };
}
