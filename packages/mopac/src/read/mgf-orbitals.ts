import { decodeText, hasBytes, parseNumber, quote, type TextScanner } from '@fieldloom/core/internal';
import { nextLine } from './mgf-atoms.js';
import type { OrbitalList } from './mgf-numbering.js';
import { isNormalised } from './shared.js';

/** Whether the next item starts with `word`. */
export function comesNext(scanner: TextScanner, word: string): boolean {
  return scanner.nextItem() && hasBytes(scanner.bytes, word, scanner.position);
}

/** A number that is cut before its exponent ends would read as another. */
function endsWhole({ bytes, position, atEnd }: TextScanner): boolean {
  return !atEnd || /[de][+-]\d\d/i.test(decodeText(bytes.subarray(position - 4, position)));
}

/** The offset of the last item in the text. */
function lastItemAt({ bytes }: TextScanner): number {
  let at = bytes.length;
  while (at > 0 && bytes[at - 1] > 0x20) at--;
  return at;
}

function readCoefficients(scanner: TextScanner, size: number, what: string): Float64Array {
  const start = scanner.position;
  const values = new Float64Array(size);
  const cut = (): Error => scanner.error('truncated', `the file is cut short within ${what}.`);
  let count: number;
  try {
    count = scanner.readNumbers(values);
  } catch (error) {
    throw scanner.position > lastItemAt(scanner) ? cut() : error;
  }
  if (count < size || !endsWhole(scanner)) throw cut();
  if (!isNormalised(values))
    throw scanner.error('bad-file', `${what} is not normalised, so the file is damaged.`, start);
  return values;
}

function joined(rows: readonly Float64Array[], size: number): Float64Array {
  const all = new Float64Array(rows.length * size);
  rows.forEach((row, i) => all.set(row, i * size));
  return all;
}

/** Reads every orbital that follows, each under its `ORBITAL` line. */
export function readOrbitals(scanner: TextScanner, size: number): OrbitalList {
  const rows: Float64Array[] = [];
  const occupations: number[] = [];
  const energies: number[] = [];
  const labels: string[] = [];
  while (comesNext(scanner, 'ORBITAL')) {
    const start = scanner.position;
    const line = nextLine(scanner)?.trimEnd() ?? '';
    if (scanner.atEnd) throw scanner.error('truncated', 'the file is cut short at an orbital.', start);
    const parts = line.length < 100 && /^ORBITAL\s*([012])\s+(.*?)\s*(-?\d+\.\d+|\*+)$/.exec(line);
    if (!parts)
      throw scanner.error(
        'bad-file',
        `expected an occupation, a label and an energy, but found ${quote(line)}.`,
        start,
      );
    if (rows.length === size)
      throw scanner.error('bad-file', `there are more orbitals than the ${size} that the atoms have.`, start);
    occupations.push(Number(parts[1]));
    // A bare number, or one with question marks, stands where MOPAC found no symmetry.
    labels.push(/^\d*\?*$/.test(parts[2]) ? '' : parts[2]);
    energies.push(parseNumber(parts[3]) ?? NaN);
    rows.push(readCoefficients(scanner, size, `the orbital at position ${rows.length + 1}`));
  }
  return {
    occupations: Float64Array.from(occupations),
    energies: Float64Array.from(energies),
    labels,
    coefficients: joined(rows, size),
  };
}

/** Moves past the stored matrix. The overlap is recomputed, since the stored one is wrong for d shells. */
export function skipMatrix(scanner: TextScanner, size: number): void {
  for (let left = (size * (size + 1)) / 2; left > 0; left--)
    if (!scanner.skipItem() || !endsWhole(scanner))
      throw scanner.error('truncated', 'the file is cut short within the inverse matrix.');
}

/** Reads the layout of 2007: all the orbitals, the matrix unless they are beta, and then energies and occupations. */
export function readUnheadedOrbitals(scanner: TextScanner, size: number, hasMatrix: boolean): OrbitalList {
  const rows = Array.from({ length: size }, (_, i) => readCoefficients(scanner, size, `orbital ${i + 1}`));
  if (hasMatrix) skipMatrix(scanner, size);
  const start = scanner.position;
  const [energies, occupations] = [new Float64Array(size), new Float64Array(size)];
  if (scanner.readColumns([energies, occupations], [0, 1], 2) < size)
    throw scanner.error('truncated', 'the file is cut short within the energies and occupations.');
  if (!occupations.every((occupation) => occupation >= 0 && occupation <= 2))
    throw scanner.error(
      'bad-file',
      'an energy and an occupation from 0 to 2 should follow for each orbital.',
      start,
    );
  return { occupations, energies, coefficients: joined(rows, size) };
}
