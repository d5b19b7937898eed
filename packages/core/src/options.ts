import { FieldloomError, type Warning } from './errors.js';
import { formatBytes, quote } from './wording.js';

/** Bounds on what a file or an option can make Fieldloom allocate. */
export interface Limits {
  /** The most bytes that one decoded or computed array may take. Default: 2 GiB. */
  readonly maxBytes?: number;
}

/** Options that every reader takes. */
export interface ReadOptions {
  readonly limits?: Limits;
}

/** Options that every writer takes. */
export interface WriteOptions {
  readonly limits?: Limits;
  /** Told of whatever the format cannot hold. */
  readonly onWarning?: (warning: Warning) => void;
}

/** Options that computing functions take. */
export interface RunOptions extends ReadOptions, WriteOptions {
  /** Called now and then with the part done, from 0 to 1. Throwing from it stops the work. Quick functions never call it. */
  readonly onProgress?: (fraction: number) => void;
}

/** The limit in bytes that `limits` sets. */
export function maxBytesOf(limits: Limits | undefined): number {
  return limits?.maxBytes ?? 2 ** 31;
}

/** The error for data past the limit. `claim` is a clause such as "the grid would take 3 TiB". */
export function limitError(claim: string, limits: Limits | undefined): FieldloomError {
  return new FieldloomError(
    'limit-exceeded',
    `${claim}, over the limit of ${formatBytes(maxBytesOf(limits))} for one array. ` +
      'If that size is intended, raise --max-bytes (the limits option).',
  );
}

/** Refuses an array of `bytes` bytes that is past the limit. Call it before allocating. */
export function checkSize(bytes: number, what: string, limits: Limits | undefined): void {
  if (!(bytes <= maxBytesOf(limits))) throw limitError(`${what} would take ${formatBytes(bytes)}`, limits);
}

/** The error for an option that is wrong whatever the data. */
export function optionError(name: string, given: unknown, needed: string): FieldloomError {
  const shown = typeof given === 'string' ? quote(given) : String(given);
  return new FieldloomError('bad-option', `${name} must be ${needed}, but is ${shown}.`);
}

/** Returns `value` if it is a finite number. */
export function checkFinite(name: string, value: number): number {
  if (!Number.isFinite(value)) throw optionError(name, value, 'a finite number');
  return value;
}

/** Returns `value` if it is a whole number from `min` to `max`. */
export function checkInteger(name: string, value: number, min = -Infinity, max = Infinity): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : '';
  throw optionError(name, value, `a whole number${range}`);
}

/** Returns `value` if it is one of `choices`. JavaScript callers have no compiler to tell them. */
export function checkChoice<T extends string | number>(name: string, value: T, choices: readonly T[]): T {
  if (!choices.includes(value)) throw optionError(name, value, `one of ${choices.join(', ')}`);
  return value;
}
