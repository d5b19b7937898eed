import { FieldloomError, type RunOptions } from '@fieldloom/core';
import { checkInteger } from '@fieldloom/core/internal';
import {
  allocate,
  isComplex,
  lengthOf,
  mapParts,
  toComplex,
  toFloat64,
  type RealSignal,
  type ResultOf,
  type Signal,
} from './signal.js';

/** The value of samples that are filled in. */
export interface FillOptions extends RunOptions {
  /** Default: 0. */
  readonly real?: number;
  /** Ignored for a real signal. Default: 0. */
  readonly imaginary?: number;
}

function filled(
  length: number,
  part: number,
  { real = 0, imaginary = 0, limits }: FillOptions,
): Float64Array {
  const value = part === 0 ? real : imaginary;
  const result = allocate(length, limits);
  return value === 0 ? result : result.fill(value);
}

/** A loop, since making a view costs more than copying a short signal. */
function copy(
  source: Float64Array,
  from: number,
  count: number,
  target: Float64Array,
  to: number,
): Float64Array {
  if (count > 48) target.set(source.subarray(from, from + count), to);
  else for (let i = 0; i < count; i++) target[to + i] = source[from + i];
  return target;
}

function checkStart(start: number, highest: number, length: number): void {
  if (checkInteger('start', start, 0) <= highest) return;
  throw new FieldloomError(
    'bad-input',
    `start is ${start}, but the signal has ${length} samples, so it can be at most ${highest}.`,
  );
}

/** Options of {@link padSignal}. */
export interface PadSignalOptions extends FillOptions {
  /** The length of the result. Default: the signal's length plus `offset`. */
  readonly length?: number;
  /** How many samples come before the signal. Default: 0. */
  readonly offset?: number;
}

/** Lengthens a signal with a constant. `padSignal([1, 2], { length: 4, offset: 1 })` is 0, 1, 2, 0. */
export function padSignal<S extends Signal>(signal: S, options: PadSignalOptions = {}): ResultOf<S> {
  const given = lengthOf(signal);
  const offset = checkInteger('offset', options.offset ?? 0, 0);
  const length = checkInteger('length', options.length ?? given + offset, 1);
  if (length < given + offset) {
    throw new FieldloomError(
      'bad-input',
      `length is ${length}, but ${given} samples at offset ${offset} need at least ${given + offset}.`,
    );
  }
  return mapParts(signal, (samples, part) => copy(samples, 0, given, filled(length, part, options), offset));
}

/** Options of {@link extractSignal}. */
export interface ExtractSignalOptions extends RunOptions {
  /** The first sample, from 0. Default: 0. */
  readonly start?: number;
  /** Default: to the end. */
  readonly length?: number;
}

/** A stretch of a signal. One that would pass the end is an error. */
export function extractSignal<S extends Signal>(signal: S, options: ExtractSignalOptions = {}): ResultOf<S> {
  const given = lengthOf(signal);
  const { start = 0, length = given - start } = options;
  checkStart(start, given - 1, given);
  if (checkInteger('length', length, 1) > given - start) {
    throw new FieldloomError(
      'bad-input',
      `length is ${length}, but from ${start} on the signal has only ${given - start} of its ${given} samples.`,
    );
  }
  return mapParts(signal, (samples) => copy(samples, start, length, allocate(length, options.limits), 0));
}

/** Options of {@link insertSignal}. */
export interface InsertSignalOptions extends RunOptions {
  /** How many samples of the signal come before the piece. Default: 0. */
  readonly start?: number;
  /** Puts the piece after the signal, whatever `start` is. */
  readonly append?: boolean;
}

/** Opens a signal and puts a piece in; nothing is overwritten. `insertSignal([1, 2], [9], { start: 1 })` is 1, 9, 2. */
export function insertSignal<A extends Signal, B extends Signal>(
  signal: A,
  piece: B,
  options: InsertSignalOptions = {},
): ResultOf<A, B> {
  const given = lengthOf(signal);
  const added = lengthOf(piece);
  const start = options.append ? given : (options.start ?? 0);
  checkStart(start, given, given);
  const complex = isComplex(signal) || isComplex(piece);
  const source: Signal = piece;
  const pieces: RealSignal[] = isComplex(source)
    ? [source.re, source.im]
    : [source, new Float64Array(complex ? added : 0)];
  return mapParts(complex ? toComplex(signal) : signal, (samples, part) => {
    const result = copy(samples, 0, start, allocate(given + added, options.limits), 0);
    copy(toFloat64(pieces[part]), 0, added, result, start);
    return copy(samples, start, given - start, result, start + added);
  }) as ResultOf<A, B>;
}

/** Extends a signal to the left by its reflection: 1, 2, 3 gives 3, 2, 1, 2, 3. Complex samples are reflected as their conjugates. */
export function mirror<S extends Signal>(signal: S, options: RunOptions = {}): ResultOf<S> {
  const last = lengthOf(signal) - 1;
  return mapParts(signal, (samples, part) => {
    const result = copy(samples, 0, last + 1, allocate(2 * last + 1, options.limits), last);
    for (let i = 1; i <= last; i++) result[last - i] = part === 0 ? samples[i] : 0 - samples[i];
    return result;
  });
}

/** Options of {@link shift}. */
export interface ShiftOptions extends FillOptions {
  /** How many samples to the right; negative for the left. Default: 0. */
  readonly by?: number;
  /** Samples that leave at one end come back at the other, and nothing is filled in. */
  readonly wrap?: boolean;
}

/** Moves a signal within its length. `shift([1, 2, 3], { by: 1, wrap: true })` is 3, 1, 2. */
export function shift<S extends Signal>(signal: S, options: ShiftOptions = {}): ResultOf<S> {
  const length = lengthOf(signal);
  const by = checkInteger('by', options.by ?? 0);
  return mapParts(signal, (samples, part) => {
    const result = filled(length, part, options);
    if (!options.wrap) return copy(samples, Math.max(-by, 0), length - Math.abs(by), result, Math.max(by, 0));
    const turn = ((by % length) + length) % length;
    return copy(samples, length - turn, turn, copy(samples, 0, length - turn, result, turn), 0);
  });
}

/** Options of {@link subsample}. */
export interface SubsampleOptions extends RunOptions {
  /** How many samples are left out between two that are kept. Default: 1. */
  readonly skip?: number;
  /** The first sample kept, from 0. Default: 0. */
  readonly start?: number;
}

/** Keeps every `skip + 1`-th sample, with no filter against aliasing. */
export function subsample<S extends Signal>(signal: S, options: SubsampleOptions = {}): ResultOf<S> {
  const length = lengthOf(signal);
  const { start = 0, skip = 1 } = options;
  checkStart(start, length - 1, length);
  const step = checkInteger('skip', skip, 0) + 1;
  return mapParts(signal, (samples) => {
    const result = allocate(Math.ceil((length - start) / step), options.limits);
    for (let i = 0; i < result.length; i++) result[i] = samples[start + i * step];
    return result;
  });
}
