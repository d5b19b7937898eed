import { FieldloomError } from './errors.js';

/**
 * How many line feeds the bytes hold if every one follows a carriage return, as after a text-mode
 * transfer; otherwise 0. In sound binary data that holds for one line feed in 256.
 */
export function countExpandedLineFeeds(bytes: Uint8Array): number {
  let count = 0;
  for (let at = bytes.indexOf(0x0a); at >= 0; at = bytes.indexOf(0x0a, at + 1)) {
    if (bytes[at - 1] !== 0x0d) return 0;
    count++;
  }
  return count;
}

/** The error for a file whose line feeds were expanded. `evidence` is a clause that says how it shows. */
export function textModeError(evidence: string): FieldloomError {
  return new FieldloomError(
    'damaged',
    `damaged by a text-mode transfer, which turned every LF byte (0A) into CR LF (0D 0A): ${evidence}. ` +
      'Copy the original again in binary mode.',
  );
}

/**
 * Checks binary data against the length that its header implies, and returns how many bytes are left over.
 * Throws if it is too short, or if a text-mode transfer explains why it is longer.
 */
export function checkPayload(payload: Uint8Array, needed: number, what: string): number {
  if (payload.length < needed) {
    throw new FieldloomError(
      'truncated',
      `the file is cut short: ${what} needs ${needed} bytes, but only ${payload.length} are there.`,
    );
  }
  const excess = payload.length - needed;
  if (excess === 0) return 0;
  const expanded = countExpandedLineFeeds(payload);
  // A line end after the data is a writer's habit, not damage.
  const inside = expanded > 0 && payload.indexOf(0x0a) <= needed;
  if (inside && (expanded >= excess - 2 || expanded >= 8)) {
    throw textModeError(`${what} should take ${needed} bytes, but takes ${payload.length}`);
  }
  return excess;
}
