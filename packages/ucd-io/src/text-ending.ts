import { decodeText } from '@fieldloom/core/internal';
import type { RecordScanner } from './record-scanner.js';

/** Whether the last line has no line end, and is shorter than the equally long lines before it. */
function endsRaggedly(bytes: Uint8Array): boolean {
  const lines = decodeText(bytes.subarray(-4096))
    .split(/\r*\n|\r/)
    .slice(-4);
  const last = lines.pop() ?? '';
  return (
    lines.length === 3 &&
    /[\d.]$/.test(last) &&
    lines.every(({ length }) => length === lines[0].length && length > last.length)
  );
}

/** Warns of text after the last record, and of a last number that seems to have lost digits. */
export function checkEnding(scanner: RecordScanner): void {
  if (scanner.atEnd && endsRaggedly(scanner.bytes))
    scanner.warn(
      'inconsistent',
      'the last line is shorter than those before it and has no line end: its last number may be cut short.',
      scanner.position,
    );
  if (scanner.nextRecord())
    scanner.warn('ignored', 'the counts do not cover the text from here on, so it was not read.');
}
