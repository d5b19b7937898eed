import { FieldloomError, type ReadOptions, type ReadResult, type Warning } from '@fieldloom/core';
import { checkSize, counted, viewOf } from '@fieldloom/core/internal';
import { coreChargeOf, LAST_ELEMENT } from '../elements.js';
import type { OrbitalSet, Wavefunction } from '../wavefunction.js';
import { FortranRecords, type RecordLayout } from './fortran-records.js';
import { isNormalised, netCharges, refuseIndo, type Frame } from './shared.js';

const layouts: readonly RecordLayout[] = [
  { order: 'little', marker: 4 },
  { order: 'big', marker: 4 },
  { order: 'little', marker: 8 },
  { order: 'big', marker: 8 },
];

/** The last record of modern files: a count of periodic directions and three vectors. */
const LATTICE_BYTES = 76;

/** The payloads of one frame's records. */
interface GptRecords {
  readonly atoms: number;
  readonly size: number;
  readonly electrons: number;
  readonly geometry: Uint8Array;
  readonly ranges: Uint8Array;
  readonly basis: Uint8Array;
  readonly vectors: Uint8Array;
  readonly periodic: boolean;
}

/** The layout in which the first record has the length that its count of atoms implies. */
export function gptLayout(bytes: Uint8Array): RecordLayout | undefined {
  return layouts.find((layout) => {
    if (bytes.length < layout.marker + 8) return false;
    const atoms = viewOf(bytes).getInt32(layout.marker, layout.order === 'little');
    return atoms > 0 && new FortranRecords(bytes, layout).lengthAt() === 12 + 24 * atoms;
  });
}

function badFile(reason: string): FieldloomError {
  return new FieldloomError('bad-file', reason);
}

/** Whether a record holds a symmetric matrix with a positive diagonal, which orbitals in general are not. */
function isOverlapRoot(file: FortranRecords, record: Uint8Array, size: number): boolean {
  const at = (row: number, column: number): number => file.doubles(record, 1, 8 * (row * size + column))[0];
  for (let i = 0; i < size; i++) if (!(at(i, i) > 0.99) || at(i, 0) !== at(0, i)) return false;
  return true;
}

function takeRecords(file: FortranRecords): GptRecords {
  const geometry = file.read(Math.max(file.lengthAt() ?? 0, 12), 'coordinates');
  const [atoms, size, electrons] = file.integers(geometry, 3);
  const fits = geometry.length === 12 + 24 * atoms && size >= 1 && size <= 9 * atoms;
  const ranges = file.read((8 * (geometry.length - 12)) / 24, 'orbital ranges');
  if (!fits || electrons < 0 || electrons > 2 * size)
    throw badFile(`${atoms} atoms cannot have ${size} atomic orbitals with ${electrons} electrons.`);
  const basis = file.read(28 * atoms, 'exponents');
  const vectors = file.read(8 * size * size, 'orbitals');
  if (file.remaining === 0 && isOverlapRoot(file, vectors, size))
    throw new FieldloomError(
      'unsupported',
      'the file holds no orbitals: MOPAC 7.1 leaves them out. Run a current MOPAC with the keywords GRAPHF ALLVEC.',
    );
  // The overlap is recomputed, since the stored one is wrong for d shells.
  file.read(vectors.length, 'the overlap');
  const periodic =
    file.lengthAt() === LATTICE_BYTES && file.integers(file.read(LATTICE_BYTES, 'the lattice'), 1)[0] > 0;
  return { atoms, size, electrons, geometry, ranges, basis, vectors, periodic };
}

/** Three lists of equal length, as one list of triples. */
function interleaved(lists: Float64Array): Float64Array {
  const count = lists.length / 3;
  return lists.map((_, i) => lists[(i % 3) * count + Math.floor(i / 3)]);
}

function basisSizesOf(ranges: Int32Array, size: number): Uint8Array {
  const sizes = new Uint8Array(ranges.length / 2);
  let next = 1;
  for (let atom = 0; atom < sizes.length; atom++) {
    const [last, first] = [ranges[2 * atom], ranges[2 * atom + 1]];
    const count = Math.max(last - first + 1, 0);
    if (count > 0 && (first !== next || ![1, 4, 9].includes(count)))
      throw badFile(
        `atom ${atom + 1} has atomic orbitals ${first} to ${last}, but 1, 4 or 9 should start at ${next}.`,
      );
    sizes[atom] = count;
    next += count;
  }
  if (next - 1 !== size)
    throw badFile(`the atoms have ${next - 1} atomic orbitals, but the file declares ${size}.`);
  return sizes;
}

function warningsOf({ electrons, periodic }: GptRecords): Warning[] {
  const warnings: Warning[] = [];
  if (electrons % 2 === 1)
    warnings.push({
      code: 'assumed',
      message:
        `The count of electrons, ${electrons}, is odd, and a .gpt file does not store beta orbitals. ` +
        'They are taken to equal the alpha ones, so charges and density are only approximate for a UHF job. ' +
        'The keywords GRAPHF ALLVEC save both spins.',
    });
  if (periodic)
    warnings.push({ code: 'ignored', message: 'The system is periodic; one cell is taken as a molecule.' });
  return warnings;
}

function decodeFrame(
  file: FortranRecords,
  records: GptRecords,
  { limits }: ReadOptions,
): ReadResult<Wavefunction> {
  const { atoms, size, electrons } = records;
  checkSize(records.vectors.length, 'the orbitals', limits);
  const positions = interleaved(file.doubles(records.geometry, 3 * atoms, 12));
  const stated = interleaved(file.doubles(records.basis, 3 * atoms));
  const elements = file.integers(records.basis, atoms, 24 * atoms);
  refuseIndo(stated);
  const basisSizes = basisSizesOf(file.integers(records.ranges, 2 * atoms), size);
  // MOPAC 7 states exponents for shells that it does not use.
  const exponents = stated.map((exponent, i) => {
    const [atom, shell] = [Math.floor(i / 3), i % 3];
    if (basisSizes[atom] <= shell * shell) return 0;
    if (exponent > 0 && exponent < Infinity) return exponent;
    throw badFile(`the ${'spd'[shell]} shell of atom ${atom + 1} has the exponent ${exponent}.`);
  });
  const unknown = elements.findIndex((z) => z < 1 || z > LAST_ELEMENT);
  if (unknown >= 0) throw badFile(`atom ${unknown + 1} has the atomic number ${elements[unknown]}.`);
  if (!positions.every(Number.isFinite)) throw badFile('a coordinate is not a finite number.');

  const coefficients = file.doubles(records.vectors, size * size);
  for (let i = 0; i < size; i++)
    if (!isNormalised(coefficients.subarray(i * size, (i + 1) * size)))
      throw badFile(`orbital ${i + 1} is not normalised, so the file is damaged.`);
  const occupations = Float64Array.from({ length: size }, (_, i) =>
    Math.min(Math.max(electrons - 2 * i, 0), 2),
  );
  const set: OrbitalSet = { spin: 'restricted', first: 1, occupations, coefficients };
  const coreCharges = Float64Array.from(elements, coreChargeOf);
  const charges = netCharges(coreCharges, basisSizes, [set]);
  const atomicNumbers = Uint8Array.from(elements);
  return {
    data: {
      atomicNumbers,
      positions,
      basisSizes,
      exponents,
      coreCharges,
      charges,
      electrons,
      orbitals: [set],
    },
    warnings: warningsOf(records),
  };
}

/** The frames of a binary `.gpt` file. */
export function gptFrames(bytes: Uint8Array, layout: RecordLayout, options: ReadOptions): Frame[] {
  const file = new FortranRecords(bytes, layout);
  const frames = [takeRecords(file)];
  while (gptLayout(bytes.subarray(file.position))) frames.push(takeRecords(file));
  const message = `${counted(file.remaining, 'byte')} after the last record are not used.`;
  const excess: Warning[] = file.remaining > 0 ? [{ code: 'ignored', message }] : [];
  return frames.map((records) => ({
    step: {},
    read() {
      const { data, warnings } = decodeFrame(file, records, options);
      return { data, warnings: [...warnings, ...excess] };
    },
  }));
}
