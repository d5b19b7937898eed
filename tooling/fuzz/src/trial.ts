import type { Sample } from './sample.js';

/** One run of a parser. */
export interface Trial {
  readonly sample: Sample;
  /** Any whole number. It chooses the kind of port that reads the sample, and the format that it is converted to. */
  readonly route: number;
}

/** A bug: an error that is no FieldloomError or data that is not whole, no answer, or too much memory. */
export interface Fault {
  readonly kind: 'crash' | 'hang' | 'allocation';
  /** The message and the stack, where there are any. */
  readonly detail: string;
}

/** What came of a trial. */
export type Outcome =
  | Fault
  | { readonly kind: 'refused'; readonly detail: string }
  | { readonly kind: 'read'; readonly format: string };

/** Whether an outcome is a bug. */
export function isFault(outcome: Outcome): outcome is Fault {
  return outcome.kind !== 'read' && outcome.kind !== 'refused';
}

/** What two showings of one bug have in common: its kind, and the innermost named place. */
export function signatureOf({ kind, detail }: Fault): string {
  const frames = detail
    .split('\n')
    .filter((line) => /^\s+at .*:\d+/.test(line) && !line.includes('.construct '));
  return `${kind} ${frames[0]?.trim() ?? detail.replace(/\d+/g, '')}`;
}
