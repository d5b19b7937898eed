import { quote } from '@fieldloom/core/internal';
import { parseCounts } from './recognize.js';
import type { RecordScanner } from './record-scanner.js';

/** Reads a line of whole numbers, as many as one of `lengths` says. */
export function readCounts(scanner: RecordScanner, lengths: readonly number[], what: string): number[] {
  const line = scanner.expectLine(what);
  const counts = parseCounts(line) ?? [];
  if (lengths.includes(counts.length)) return counts;
  if (scanner.atEnd && /^[\d\s]+$/.test(line) && counts.length < Math.max(...lengths))
    throw scanner.cutShort(`it ends within ${what}`);
  throw scanner.fault(`expected ${what}, but found ${quote(line)}.`);
}
