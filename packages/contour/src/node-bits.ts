// Nodes are classified at one bit each, 32 nodes of a row to a word. Crossed edges are then the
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
