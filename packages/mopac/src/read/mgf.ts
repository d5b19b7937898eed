import type { ReadOptions, ReadResult, Step, Warning } from '@fieldloom/core';
import { checkSize, decodeText, findBytes, quote, TextScanner } from '@fieldloom/core/internal';
import { missingElectrons, total } from '../orbital-choice.js';
import type { Wavefunction } from '../wavefunction.js';
import { nextLine, readAtoms } from './mgf-atoms.js';
import { countHolding, numberOrbitals, WINDOW, type Job, type OrbitalList } from './mgf-numbering.js';
import { comesNext, readOrbitals, readUnheadedOrbitals, skipMatrix } from './mgf-orbitals.js';
import { indoError, type Frame } from './shared.js';

const SIGNATURE = 'MOPAC-Graphical';

/** The rest of the first line that holds `label`, from `start` on. */
function textAfter(bytes: Uint8Array, label: string, start: number): string | undefined {
  const at = findBytes(bytes, label, start);
  return at < 0 ? undefined : (new TextScanner(bytes, at + label.length).readLine() ?? '').trim();
}

/** An error for what comes next, which is not `expected`. */
function unexpected(scanner: TextScanner, expected: string): Error {
  const start = scanner.position;
  const line = nextLine(scanner) ?? '';
  return scanner.atEnd
    ? scanner.error('truncated', `the file is cut short: ${expected} should follow.`, start)
    : scanner.error('bad-file', `expected ${expected}, but found ${quote(line)}.`, start);
}

function readFirstSet(scanner: TextScanner, size: number): OrbitalList {
  if (!comesNext(scanner, 'ORBITAL')) {
    if (['0.', '-0.'].some((start) => comesNext(scanner, start))) return readUnheadedOrbitals(scanner, size);
    throw unexpected(scanner, 'the orbitals');
  }
  const list = readOrbitals(scanner, size);
  if (!comesNext(scanner, 'INVERSE_MATRIX')) throw unexpected(scanner, 'an orbital or the inverse matrix');
  scanner.skipLine();
  skipMatrix(scanner, size);
  return list;
}

/** Reads the beta orbitals of an unrestricted job. Nothing closes them, so their count must show them whole. */
function readBetaSet(scanner: TextScanner, job: Job, alpha: OrbitalList): OrbitalList | undefined {
  const { size, electrons, keywords } = job;
  while (scanner.nextItem() && !comesNext(scanner, 'ORBITAL')) scanner.skipLine();
  const beta = readOrbitals(scanner, size);
  if (scanner.nextItem()) throw unexpected(scanner, 'a beta orbital');
  const { length } = beta.occupations;
  const paired = alpha.occupations.some((occupation) => occupation > 1);
  if (length === 0 && (paired || (total(alpha.occupations) >= electrons && !/\bUHF\b/.test(keywords))))
    return undefined;
  const [, { first }] = numberOrbitals(job, alpha, beta);
  const isLast = first + length - 1 === size;
  const whole = keywords.includes('ALLVEC')
    ? length === size
    : countHolding(beta, 0) >= WINDOW.above || isLast;
  if (length > 0 && whole) return beta;
  throw scanner.error('truncated', 'the file is cut short within the beta orbitals.');
}

function warningsOf(data: Wavefunction): Warning[] {
  // A file written without ALLVEC is sound, and only what needs the other orbitals is refused.
  const reason = data.orbitals.every(({ first }) => first === 1) && missingElectrons(data);
  return reason ? [{ code: 'inconsistent', message: `The HOMO is uncertain, since ${reason}` }] : [];
}

function readFrame(scanner: TextScanner, { limits }: ReadOptions): ReadResult<Wavefunction> {
  const start = scanner.position;
  const keywords = textAfter(scanner.bytes, 'Keywords:', start)?.toUpperCase() ?? '';
  if (/(^|\s)INDO\b/.test(keywords)) throw indoError();
  const atoms = readAtoms(scanner);
  const size = total(atoms.basisSizes);
  checkSize(8 * size * size, 'the orbitals', limits);
  const job = { size, electrons: atoms.electrons, keywords };
  const main = readFirstSet(scanner, size);
  const orbitals = numberOrbitals(job, main, readBetaSet(scanner, job, main));
  const held = orbitals.reduce((sum, { occupations }) => sum + total(occupations), 0);
  if (
    held > job.electrons + 0.01 ||
    orbitals.some((set) => set.first < 1 || set.first - 1 + set.occupations.length > size)
  )
    throw scanner.error(
      'bad-file',
      `the charges imply ${job.electrons} electrons, which do not fit the orbitals.`,
      start,
    );
  const data = { ...atoms, orbitals };
  return { data, warnings: warningsOf(data) };
}

/** Where each line that opens a frame starts. */
function frameStarts(bytes: Uint8Array): number[] {
  const starts: number[] = [];
  for (let at = findBytes(bytes, SIGNATURE); at >= 0; at = findBytes(bytes, SIGNATURE, at + 1)) {
    let start = at;
    while (start > 0 && at - start < 80 && /[\d \t]/.test(decodeText(bytes.subarray(start - 1, start))))
      start--;
    starts.push(start);
  }
  return starts;
}

function stepOf(bytes: Uint8Array, start: number): Step {
  const frame = bytes.subarray(start);
  const coordinate = textAfter(frame, 'Reaction coordinate:', 0);
  const heat = textAfter(frame, 'Heat_of_formation:', 0);
  const parts = [
    coordinate && `reaction coordinate ${coordinate}`,
    heat && `heat of formation ${heat} kcal/mol`,
  ];
  const caption = parts.filter(Boolean).join(', ');
  return caption ? { caption } : {};
}

/** The frames of a text `.mgf` file, of which a trajectory has several. */
export function mgfFrames(text: Uint8Array, options: ReadOptions): Frame[] {
  const starts = frameStarts(text);
  return starts.map((start, i) => {
    // Keeping what comes before a frame keeps the line numbers of errors true.
    const bytes = text.subarray(0, starts[i + 1]);
    return { step: stepOf(bytes, start), read: () => readFrame(new TextScanner(bytes, start), options) };
  });
}
