import { leadingText, parseNumber, quote, type TextScanner } from '@fieldloom/core/internal';

/** One bohr in Å. */
export const BOHR = 0.529177210903;

/** What starts the title of a file that names its array. */
export const TITLE = 'Fieldloom: ';

/** The atoms that a cube file lists. */
export interface CubeAtoms {
  /** One for each atom; 0 for a dummy. */
  readonly atomicNumbers: Uint8Array;
  /** x, y and z of every atom, in Å. */
  readonly positions: Float64Array;
}

/** What comes before the values, with lengths in Å. */
export interface CubeHeader {
  readonly title: string;
  readonly dims: number[];
  readonly origin: number[];
  /** The vector from node to node along each axis. */
  readonly steps: number[][];
  readonly atoms: CubeAtoms;
  /** How many values each node has. */
  readonly width: number;
  /** The number of the orbital that each of those is, where the file says. */
  readonly orbitals?: number[];
  /** Whether the file's lengths were in Å, not bohr. */
  readonly inAngstroms: boolean;
}

/** The numbers of a line. In fixed columns a minus sign can touch the number before it. */
function numbersOf(line: string): number[] {
  return line
    .trim()
    .split(/\s+|(?<=\d)(?=-\d+\.)/)
    .map((word) => parseNumber(word) ?? NaN);
}

/** Whether the bytes start as a Gaussian cube file does: two comments, the origin and three axes. */
export function isCube(bytes: Uint8Array): boolean {
  const lines = leadingText(bytes).split(/\r*\n|\r/, 6);
  const rows = lines.slice(2).map(numbersOf);
  // A table of four columns has numbers in its second line too.
  const isTable = (): boolean => numbersOf(lines[1]).filter(Number.isFinite).length >= 4;
  return (
    rows.length === 4 &&
    rows.every(
      (row, i) => (row.length === 4 || (i === 0 && row.length === 5)) && row.every(Number.isFinite),
    ) &&
    lines.slice(2).every((line) => /^\s*-?\d+\s.*\./.test(line)) &&
    rows.slice(1).every(([count, ...step]) => count !== 0 && step.some(Boolean)) &&
    !isTable()
  );
}

/** A line of a whole number and then at least three more numbers. */
function readRow(scanner: TextScanner, what: string): number[] {
  const start = scanner.position;
  const line = scanner.readLine() ?? '';
  if (scanner.atEnd) throw scanner.error('truncated', `the file is cut short at ${what}.`, start);
  const row = numbersOf(line);
  if (row.length >= 4 && row.length <= 5 && Number.isInteger(row[0]) && row.every(Number.isFinite))
    return row;
  throw scanner.error('bad-file', `expected ${what}, but found ${quote(line)}.`, start);
}

/** Refuses a count of items that is not whole, or that the rest of the file has no room for. */
export function checkCount(scanner: TextScanner, count: number, what: string): number {
  if (!Number.isInteger(count) || count < 0)
    throw scanner.error('bad-file', `there cannot be ${count} ${what}.`);
  if (2 * count - 1 > scanner.bytes.length - scanner.position)
    throw scanner.error('truncated', `the file is cut short: it has no room for ${count} ${what}.`);
  return count;
}

function readAtoms(scanner: TextScanner, count: number, unit: number): CubeAtoms {
  const atomicNumbers = new Uint8Array(checkCount(scanner, count, 'atoms'));
  const positions = new Float64Array(3 * count);
  for (let atom = 0; atom < count; atom++) {
    const start = scanner.position;
    // Some writers leave out the nuclear charge that follows the atomic number.
    const row = readRow(scanner, `atom ${atom + 1}`);
    if (row[0] < 0 || row[0] > 255)
      throw scanner.error('bad-file', `atom ${atom + 1} has the atomic number ${row[0]}.`, start);
    atomicNumbers[atom] = row[0];
    positions.set(
      row.slice(-3).map((length) => length * unit),
      3 * atom,
    );
  }
  return { atomicNumbers, positions };
}

/** Reads up to the first value. */
export function readHeader(scanner: TextScanner): CubeHeader {
  const title = scanner.readLine() ?? '';
  scanner.skipLine();
  const [atomCount, x, y, z, stated = 1] = readRow(scanner, 'the count of atoms and the origin');
  const axes = [1, 2, 3].map((axis) => readRow(scanner, `the count of nodes and the step of axis ${axis}`));
  const inAngstroms = axes[0][0] < 0;
  const unit = inAngstroms ? 1 : BOHR;
  const atoms = readAtoms(scanner, Math.abs(atomCount), unit);
  const orbitals =
    atomCount < 0
      ? Array.from({ length: checkCount(scanner, scanner.readNumber(), 'orbitals') }, () =>
          scanner.readNumber(),
        )
      : undefined;
  const dims = axes.map(([count]) => Math.abs(count));
  const width = orbitals?.length ?? stated;
  if (dims.includes(0) || !Number.isInteger(width) || width < 1)
    throw scanner.error(
      'bad-file',
      `a grid cannot have ${dims.join(' x ')} nodes with ${width} values at each.`,
    );
  const scaled = (lengths: number[]): number[] => lengths.map((length) => length * unit);
  const steps = axes.map((row) => scaled(row.slice(1, 4)));
  return { title, dims, origin: scaled([x, y, z]), steps, atoms, width, orbitals, inAngstroms };
}
