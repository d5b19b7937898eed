import { FieldloomError } from '@fieldloom/core';
import { recordAt, recordEnd, type RecordFile } from './fortran-records.js';
import { itemName, type Source } from './source-line.js';

/** Values to be found in a Fortran file. */
export interface Request {
  readonly source: Source;
  /** Bytes from the start of the first value to the end of the last. */
  readonly span: number;
  /** The position that `skip` counts from: the start of a record. */
  readonly from: number;
}

/** Which length words `skip` counts: those of earlier records, none, or even the one just before the values. */
const conventions = ['earlier', 'none', 'all'] as const;

/** The position of the first value; NaN if that lies in a length word, or the data ends too soon. */
function positionOf(
  file: RecordFile,
  { source, span, from }: Request,
  convention: (typeof conventions)[number],
): number {
  const total = recordEnd(file, Infinity);
  let position = from + source.skip;
  if (from >= total) return NaN;
  if (convention !== 'none') {
    const offset =
      recordAt(file, 'position', from).start + source.skip - (convention === 'all' ? file.marker : 0);
    const record = recordAt(file, 'start', offset);
    if (offset < record.start || offset >= record.start + record.length) return NaN;
    position = record.position + offset - record.start;
  }
  return position + span <= total ? position : NaN;
}

/** How many arrays begin at or inside the one before them, although their `skip` differs. */
function countOverlaps(requests: readonly Request[], positions: readonly number[]): number {
  const sorted = requests.map((request, i) => ({ ...request, at: positions[i] })).sort((a, b) => a.at - b.at);
  return sorted.slice(1).filter(({ source, at }, i) => {
    const before = sorted[i];
    return (
      source.skip !== before.source.skip && at < before.at + (before.source.stride === 1 ? before.span : 1)
    );
  }).length;
}

/**
 * The position of each request's first value. Writers disagree on what `skip` counts, but each keeps to one way.
 * The best way is that in which arrays do not overlap, then lie within one record each, then start their records.
 */
export function resolveSkips(file: RecordFile, requests: readonly Request[]): number[] {
  const readings = conventions.flatMap((convention) => {
    const positions = requests.map((request) => positionOf(file, request, convention));
    if (positions.some(Number.isNaN)) return [];
    const inside = positions.filter((at, i) => at + requests[i].span <= recordEnd(file, at)).length;
    const aligned = positions.filter((at) => recordAt(file, 'position', at).position === at).length;
    // By the format, skip=4 is the second float of the first record: "all" wins only where that cannot be meant.
    if (convention === 'all' && aligned === 0) return [];
    const overlaps = countOverlaps(requests, positions);
    return [{ positions, overlaps, inside, aligned: convention === 'all' ? -1 : aligned }];
  });
  const best = readings
    .sort((a, b) => a.overlaps - b.overlaps || b.inside - a.inside || b.aligned - a.aligned)
    .at(0);
  if (best) return best.positions;
  const { source, span } = requests.reduce((a, b) =>
    b.source.skip + b.span > a.source.skip + a.span ? b : a,
  );
  const reason = `the file is cut short: ${itemName(source)} needs ${span} bytes after skip=${source.skip}, and its Fortran records end first.`;
  throw new FieldloomError('truncated', reason, { offset: file.bytes.length });
}
