import type { NumericArray } from '@fieldloom/core';

// A grid is classified at one bit per node, 32 nodes of a row to a word. Crossed edges are then the
// exclusive-or of two words, and a word of zeros skips 32 cells at once.

/** Words per row of `width` nodes. The last is always zero, so that a word's successor can be read. */
export function wordsPerRow(width: number): number {
  return ((width + 31) >>> 5) + 1;
}

/** How many bits of a word are set. */
export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest set bit. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** The word in which each node has the bit of the next node in its row. */
export function nextNodes(bits: Int32Array, word: number): number {
  return (bits[word] >>> 1) | (bits[word + 1] << 31);
}

/** Bits for the values from `start` up to `end`, at most 32 of them, that reach the level. */
export function packWord(values: NumericArray, start: number, end: number, level: number): number {
  let word = 0;
  let i = end;
  for (; i - 4 >= start; i -= 4) {
    const low = +(values[i - 4] >= level) | (+(values[i - 3] >= level) << 1);
    word = (word << 4) | low | (+(values[i - 2] >= level) << 2) | (+(values[i - 1] >= level) << 3);
  }
  while (--i >= start) word = (word << 1) | +(values[i] >= level);
  return word;
}

/** Sets the bits of one row, and returns the sum of its values: a finite sum shows that none is missing. */
function packRow(
  values: NumericArray,
  start: number,
  width: number,
  level: number,
  bits: Int32Array,
  first: number,
): number {
  const end = start + width;
  let sum = 0;
  let word = first;
  let at = start;
  for (; at + 32 <= end; at += 32) {
    let packed = 0;
    for (let i = at + 28; i >= at; i -= 4) {
      const a = values[i];
      const b = values[i + 1];
      const c = values[i + 2];
      const d = values[i + 3];
      packed =
        (packed << 4) | +(a >= level) | (+(b >= level) << 1) | (+(c >= level) << 2) | (+(d >= level) << 3);
      sum += a + b + (c + d);
    }
    bits[word++] = packed;
  }
  bits[word] = packWord(values, at, end, level);
  for (; at < end; at++) sum += values[at];
  return sum;
}

/** Sets a bit for each finite value of one row. */
export function packFinite(
  values: NumericArray,
  start: number,
  width: number,
  bits: Int32Array,
  first: number,
): void {
  for (let i = 0; i < width; i++) {
    if (Number.isFinite(values[start + i])) bits[first + (i >>> 5)] |= 1 << (i & 31);
  }
}

/** Sets the bit of every node of one row. */
export function fillRow(width: number, bits: Int32Array, first: number): void {
  const whole = width >>> 5;
  for (let word = 0; word < whole; word++) bits[first + word] = -1;
  bits[first + whole] = ~(-1 << (width & 31));
}

/** Which nodes reach the level, and which have a value at all. */
export function classifyNodes(
  values: NumericArray,
  width: number,
  level: number,
): { inside: Int32Array; finite: Int32Array } {
  const words = wordsPerRow(width);
  const rows = values.length / width;
  const inside = new Int32Array(rows * words);
  const finite = new Int32Array(rows * words);
  for (let row = 0; row < rows; row++) {
    const sum = packRow(values, row * width, width, level, inside, row * words);
    if (Number.isFinite(sum)) fillRow(width, finite, row * words);
    else packFinite(values, row * width, width, finite, row * words);
  }
  return { inside, finite };
}
