import { integerRanges, roundAndSaturate, sampleLayouts } from '@fieldloom/core/internal';
import type { ComplexArray } from '@fieldloom/dsp1d';
import type { SignalSet } from './layout.js';

// Signals move between an image and float64 arrays a block at a time. In the vector direction a block is a run
// of pixels from every band, turned round inside the cache. Types are converted by TypedArray.set, so the loops
// here see only float64.

/** A signal as the functions of dsp1d give it. */
export type Samples = Float64Array | ComplexArray;

const BLOCK_SAMPLES = 2 ** 15;

/** How many signals to move at a time, for all of these sets. */
function blockSize(...sets: readonly SignalSet[]): number {
  const longest = Math.max(...sets.map(({ length }) => length));
  return sets.some(({ inVectors }) => inVectors)
    ? Math.min(sets[0].count, Math.ceil(BLOCK_SAMPLES / longest), 256)
    : 1;
}

interface Block {
  readonly parts: number;
  readonly tile: Float64Array;
  /** In `tile`: from one signal to the next, and from one sample to the next. */
  readonly signalStep: number;
  readonly sampleStep: number;
  /** Visits each stretch of the image that holds the block from signal `first`, with its place in `tile`. */
  readonly forEachRun: (
    first: number,
    visit: (inImage: number, inTile: number, size: number) => void,
  ) => void;
}

function blockOf({ image, count, length, inVectors }: SignalSet, size: number): Block {
  const { parts } = sampleLayouts[image.type];
  // Rows a power of two apart would all compete for the same few lines of the cache.
  const row = size * parts + (size > 8 ? 8 : 0);
  return {
    parts,
    tile: new Float64Array(length * (inVectors ? row : size * parts)),
    signalStep: inVectors ? parts : length * parts,
    sampleStep: inVectors ? row : parts,
    forEachRun(first, visit) {
      const signals = Math.min(size, count - first);
      if (!inVectors) return visit(first * length * parts, 0, signals * length * parts);
      for (let sample = 0; sample < length; sample++)
        visit((sample * count + first) * parts, sample * row, signals * parts);
    },
  };
}

// Both loops take four samples a turn, which the engine does not do by itself.
function gather(tile: Float64Array, start: number, step: number, samples: Float64Array): void {
  let i = 0;
  let at = start;
  for (; i + 4 <= samples.length; i += 4, at += 4 * step) {
    samples[i] = tile[at];
    samples[i + 1] = tile[at + step];
    samples[i + 2] = tile[at + 2 * step];
    samples[i + 3] = tile[at + 3 * step];
  }
  for (; i < samples.length; i++, at += step) samples[i] = tile[at];
}

function scatter(samples: Float64Array, tile: Float64Array, start: number, step: number): void {
  let i = 0;
  let at = start;
  for (; i + 4 <= samples.length; i += 4, at += 4 * step) {
    tile[at] = samples[i];
    tile[at + step] = samples[i + 1];
    tile[at + 2 * step] = samples[i + 2];
    tile[at + 3 * step] = samples[i + 3];
  }
  for (; i < samples.length; i++, at += step) tile[at] = samples[i];
}

/** Returns a function that gives each signal in turn. What it gives is overwritten by the next call. */
export function signalReader(set: SignalSet): (index: number) => Samples {
  const size = blockSize(set);
  const { parts, tile, signalStep, sampleStep, forEachRun } = blockOf(set, size);
  const re = size === 1 && parts === 1 ? tile : new Float64Array(set.length);
  const im = new Float64Array(parts === 2 ? set.length : 0);
  const signal = parts === 2 ? { re, im } : re;
  let loaded = -1;
  return (index) => {
    const first = index - (index % size);
    if (first !== loaded)
      forEachRun(first, (inImage, inTile, count) =>
        tile.set(set.image.data.subarray(inImage, inImage + count), inTile),
      );
    loaded = first;
    if (re !== tile) gather(tile, (index - first) * signalStep, sampleStep, re);
    gather(tile, (index - first) * signalStep + 1, sampleStep, im);
    return signal;
  };
}

/** Returns a function that stores each signal in turn, from the first to the last. */
export function signalWriter(set: SignalSet): (index: number, signal: Samples) => void {
  const size = blockSize(set);
  const { tile, signalStep, sampleStep, forEachRun } = blockOf(set, size);
  const { type, data } = set.image;
  const range = type === 'bit' ? ([0, 1] as const) : integerRanges[sampleLayouts[type].valueType];
  return (index, signal) => {
    const place = index % size;
    if (signal instanceof Float64Array) scatter(signal, tile, place * signalStep, sampleStep);
    else {
      scatter(signal.re, tile, place * signalStep, sampleStep);
      scatter(signal.im, tile, place * signalStep + 1, sampleStep);
    }
    if (place < size - 1 && index < set.count - 1) return;
    if (range) roundAndSaturate(tile, range);
    forEachRun(index - place, (inImage, inTile, count) =>
      data.set(tile.subarray(inTile, inTile + count), inImage),
    );
  };
}
