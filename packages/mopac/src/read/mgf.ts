import type { ReadOptions, ReadResult, Step, Warning } from '@fieldloom/core';
import { checkSize, decodeText, findBytes, quote, TextScanner } from '@fieldloom/core/internal';
import { missingElectrons, total } from '../orbital-choice.js';
import type { OrbitalSet, Wavefunction } from '../wavefunction.js';
import { nextLine, readAtoms } from './mgf-atoms.js';
import {
  countHolding,
  fractionalElectrons,
  numberOrbitals,
  WINDOW,
  type Job,
  type OrbitalList,
} from './mgf-numbering.js';
import { comesNext, readOrbitals, readUnheadedOrbitals, skipMatrix } from './mgf-orbitals.js';
import { indoError, netCharges, type Frame } from './shared.js';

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

/** Whether coefficients follow with no `ORBITAL` line, as in the files of 2007. */
function isUnheaded(scanner: TextScanner): boolean {
  return comesNext(scanner, '0.') || comesNext(scanner, '-0.');
}

function readFirstSet(scanner: TextScanner, size: number): OrbitalList {
  if (isUnheaded(scanner)) return readUnheadedOrbitals(scanner, size, true);
  if (!comesNext(scanner, 'ORBITAL')) throw unexpected(scanner, 'the orbitals');
  const list = readOrbitals(scanner, size);
  if (!comesNext(scanner, 'INVERSE_MATRIX')) throw unexpected(scanner, 'an orbital or the inverse matrix');
  scanner.skipLine();
  skipMatrix(scanner, size);
  return list;
}

/** Reads the orbitals that follow the keywords in an unrestricted job. */
function readBetaSet(scanner: TextScanner, size: number): OrbitalList | undefined {
  while (scanner.nextItem() && !comesNext(scanner, 'ORBITAL') && !isUnheaded(scanner)) scanner.skipLine();
  if (scanner.atEnd) return undefined;
  const beta = isUnheaded(scanner) ? readUnheadedOrbitals(scanner, size, false) : readOrbitals(scanner, size);
  if (scanner.nextItem()) throw unexpected(scanner, 'a beta orbital');
  return beta;
}

/** Nothing closes the beta orbitals, so only their count shows a file that is cut between two of them. */
function lacksBetaOrbitals({ size, electrons, keywords }: Job, sets: readonly OrbitalSet[]): boolean {
  const { occupations } = sets[0];
  const beta = sets.at(1);
  if (!beta)
    return (
      occupations.every((occupation) => occupation <= 1) &&
      (total(occupations) < electrons || /\bUHF\b/.test(keywords))
    );
  const { length } = beta.occupations;
  if (keywords.includes('ALLVEC')) return length < occupations.length;
  const full = countHolding(beta, 1);
  const highest = beta.first - 1 + full;
  return full < Math.min(highest, WINDOW.below) || length - full < Math.min(size - highest, WINDOW.above);
}

function warningsOf(data: Wavefunction, { keywords }: Job): Warning[] {
  // A file written without ALLVEC is sound, and only what needs the other orbitals is refused.
  const windowed = data.orbitals.some(({ first }) => first > 1);
  const message =
    'MOPAC writes fractional occupations as 0, so the HOMO and LUMO named are those of the full orbitals alone.';
  return (windowed ? fractionalElectrons(keywords) > 0 : missingElectrons(data))
    ? [{ code: 'inconsistent', message }]
    : [];
}

function readFrame(scanner: TextScanner, { limits }: ReadOptions): ReadResult<Wavefunction> {
  const start = scanner.position;
  const keywords = textAfter(scanner.bytes, 'Keywords:', start)?.toUpperCase() ?? '';
  if (/(^|\s)INDO\b/.test(keywords)) throw indoError();
  const atoms = readAtoms(scanner);
  const { basisSizes, coreCharges } = atoms;
  const size = total(basisSizes);
  checkSize(8 * size * size, 'the orbitals', limits);
  const main = readFirstSet(scanner, size);
  const beta = readBetaSet(scanner, size);
  const lists = beta ? [main, beta] : [main];
  const charges = atoms.charges.some(Number.isNaN)
    ? netCharges(coreCharges, basisSizes, lists)
    : atoms.charges;
  const electrons = Math.round(total(coreCharges) - total(charges));
  const job = { size, electrons, keywords };
  const orbitals = numberOrbitals(job, main, beta);
  if (lacksBetaOrbitals(job, orbitals))
    throw scanner.error('truncated', 'the file is cut short before the end of the beta orbitals.');
  const held = lists.reduce((sum, { occupations }) => sum + total(occupations), 0);
  if (
    held > electrons + 0.01 ||
    orbitals.some((set) => set.first < 1 || set.first - 1 + set.occupations.length > size)
  )
    throw scanner.error(
      'bad-file',
      `the charges imply ${electrons} electrons, which do not fit the orbitals.`,
      start,
    );
  const data = { ...atoms, charges, electrons, orbitals };
  return { data, warnings: warningsOf(data, job) };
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
