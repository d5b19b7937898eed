import type { ByteOrder, NumericArray } from '@fieldloom/core';
import {
  arrayTypes,
  decodeValues,
  hostByteOrder,
  oppositeOrder,
  type ValueType,
} from '@fieldloom/core/internal';
import type { Run } from './item.js';

/** A run, with the range that the header claims for it. */
export interface Evidence {
  readonly run: Run;
  readonly range?: readonly [number, number];
}

const WINDOWS = 16;
const WINDOW_VALUES = 64;
const MAX_RUNS = 64;

/**
 * Stretches of values from all over a run. Those that read the same in both orders, such as 0, are left out, and
 * so are repeats: a scan's padding of -1024 reads as 252 when swapped, and would outvote the body.
 */
function sample({ bytes, type, count, stride }: Run): Uint8Array {
  const size = arrayTypes[type].BYTES_PER_ELEMENT;
  const picked: number[] = [];
  const window = Math.ceil(count / WINDOWS);
  for (let first = 0; first < count; first += window) {
    const end = Math.min(first + window, count);
    for (let i = first, taken = 0; i < end && taken < WINDOW_VALUES; i++) {
      const at = i * stride;
      let b = 0;
      while (b < size / 2 && bytes[at + b] === bytes[at + size - 1 - b]) b++;
      if (b >= size / 2) continue;
      b = 0;
      while (i > first && b < size && bytes[at + b] === bytes[at + b - stride]) b++;
      if (b === size) continue;
      picked.push(...bytes.subarray(at, at + size));
      taken++;
    }
  }
  return Uint8Array.from(picked);
}

/**
 * How unlike real data the values are, in bits. Real data changes little from node to node and is of moderate
 * size; swapped floats have random or denormal exponents, and swapped integers jump.
 */
function oddness(values: NumericArray, type: ValueType, range: Evidence['range']): number {
  const isFloat = type === 'float32' || type === 'float64';
  const smallestNormal = type === 'float32' ? 2 ** -126 : 2 ** -1022;
  const slack = range ? 1e-6 + 1e-4 * Math.max(Math.abs(range[0]), Math.abs(range[1])) : 0;
  let total = 0;
  let previous: number | undefined;
  for (const value of values) {
    if (range && (value < range[0] - slack || value > range[1] + slack)) total += 32;
    if (!isFloat) {
      total += Math.log2(1 + Math.abs(value - (previous ?? value))) + Math.log2(1 + Math.abs(value)) / 4;
      previous = value;
    } else if (!Number.isFinite(value)) total += 40;
    else if (value !== 0) {
      const exponent = Math.log2(Math.abs(value));
      total +=
        Math.abs(exponent - (previous ?? exponent)) +
        Math.abs(exponent) / 4 +
        (Math.abs(value) < smallestNormal ? 64 : 0);
      previous = exponent;
    }
  }
  return total;
}

/** The byte order in which the runs look like real data: this machine's, unless the other is clearly better. */
export function inferByteOrder(evidence: readonly Evidence[]): ByteOrder {
  const foreign = oppositeOrder(hostByteOrder);
  let advantage = 0;
  let count = 0;
  for (const { run, range } of evidence) {
    if (run.type === 'uint8' || count > MAX_RUNS * WINDOWS * WINDOW_VALUES) continue;
    const bytes = sample(run);
    const length = bytes.length / arrayTypes[run.type].BYTES_PER_ELEMENT;
    const score = (order: ByteOrder): number =>
      oddness(decodeValues(bytes, run.type, length, order), run.type, range);
    advantage += score(hostByteOrder) - score(foreign);
    count += length;
  }
  // Noise that fills the whole range of its type favours either order by chance, within about this margin.
  return advantage > count / 4 + 3 * Math.sqrt(count) ? foreign : hostByteOrder;
}
