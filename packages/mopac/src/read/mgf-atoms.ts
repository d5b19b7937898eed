import { parseNumber, quote, type TextScanner } from '@fieldloom/core/internal';
import { coreChargeOf, LAST_ELEMENT } from '../elements.js';
import type { Wavefunction } from '../wavefunction.js';
import { refuseIndo } from './shared.js';

/** The widths of an atom's number, x, y, z and charge. */
const ATOM_COLUMNS = [4, 13, 12, 12, 9];
const EXPONENT_COLUMNS = [11, 11, 11];
/** An atom's two lines cannot be shorter. */
const LEAST_ATOM_BYTES = 16;

/** The next line that is not blank, without its indent. */
export function nextLine(scanner: TextScanner): string | undefined {
  return scanner.nextItem() ? scanner.readLine() : undefined;
}

/** The numbers of a line. Wide ones touch their neighbours, and then only columns part them. */
function readRow(
  scanner: TextScanner,
  widths: readonly number[],
  what: string,
  least = widths.length,
): number[] {
  scanner.nextItem();
  const start = scanner.position;
  const line = nextLine(scanner)?.trimEnd() ?? '';
  if (scanner.atEnd) throw scanner.error('truncated', `the file is cut short at ${what}.`, start);
  let words = line.split(/\s+/);
  let end = widths.reduce((sum, width) => sum + width);
  if (words.length < widths.length && line.length > end - widths[0]) {
    const padded = line.padStart(end);
    end = 0;
    words = widths.map((width) => padded.slice(end, (end += width)).trim());
  }
  const values = words.map((word) => parseNumber(word) ?? NaN);
  if (values.length >= least && values.length <= widths.length && values.every(Number.isFinite))
    return values;
  const hint = line.includes('**') ? ' MOPAC prints stars for a number too wide for its column.' : '';
  throw scanner.error(
    'bad-file',
    `expected ${widths.length} numbers for ${what}, but found ${quote(line)}.${hint}`,
    start,
  );
}

/** Reads the lines of an `.mgf` frame that come before its orbitals. Early files state no charges, which are then NaN. */
export function readAtoms(scanner: TextScanner): Omit<Wavefunction, 'orbitals' | 'electrons'> {
  const start = scanner.position;
  const count = parseInt(nextLine(scanner) ?? '');
  if (!(count >= 1)) throw scanner.error('bad-file', 'the line should start with the count of atoms.', start);
  if (count * LEAST_ATOM_BYTES > scanner.bytes.length - scanner.position)
    throw scanner.error('truncated', `the file is cut short: it has no room for ${count} atoms.`, start);

  const atomicNumbers = new Uint8Array(count);
  const positions = new Float64Array(3 * count);
  const charges = new Float64Array(count);
  for (let atom = 0; atom < count; atom++) {
    const at = scanner.position;
    const [element, x, y, z, charge = NaN] = readRow(scanner, ATOM_COLUMNS, `atom ${atom + 1}`, 4);
    if (!Number.isInteger(element) || element < 1 || element > LAST_ELEMENT)
      throw scanner.error('bad-file', `atom ${atom + 1} has the atomic number ${element}.`, at);
    atomicNumbers[atom] = element;
    positions.set([x, y, z], 3 * atom);
    charges[atom] = charge;
  }

  const exponents = new Float64Array(3 * count);
  const basisSizes = new Uint8Array(count);
  for (let atom = 0; atom < count; atom++) {
    const at = scanner.position;
    const row = readRow(scanner, EXPONENT_COLUMNS, `the exponents of atom ${atom + 1}`);
    const shells = row.filter((exponent) => exponent !== 0).length;
    if (!row.slice(0, shells).every((exponent) => exponent > 0))
      throw scanner.error('bad-file', `atom ${atom + 1} cannot have the exponents ${row.join(', ')}.`, at);
    exponents.set(row, 3 * atom);
    basisSizes[atom] = shells * shells;
  }
  refuseIndo(exponents);

  // An atom without orbitals is a bare charge, whatever its code.
  const coreCharges = charges.map((charge, atom) =>
    basisSizes[atom] || Number.isNaN(charge) ? coreChargeOf(atomicNumbers[atom]) : charge,
  );
  return { atomicNumbers, positions, basisSizes, exponents, coreCharges, charges };
}
