import type { FloatArray } from '@fieldloom/core';

/** Makes one node of corners at exactly the same place, in the order of first use. `corners` is overwritten. */
export function mergeCorners(corners: FloatArray): { points: FloatArray; connectivity: Uint32Array } {
  const connectivity = new Uint32Array(corners.length / 3);
  const bits = Math.ceil(Math.log2(1.5 * connectivity.length + 2));
  /** An open hash table of node numbers plus one. It is never over two thirds full. */
  const slots = new Uint32Array(2 ** bits);
  const place = new Float64Array(3);
  const words = new Int32Array(place.buffer);
  let count = 0;
  for (let corner = 0; corner < connectivity.length; corner++) {
    // Adding 0 turns -0 into 0.
    const x = (place[0] = corners[3 * corner] + 0);
    const y = (place[1] = corners[3 * corner + 1] + 0);
    const z = (place[2] = corners[3 * corner + 2] + 0);
    let hash = 0;
    for (let i = 0; i < 6; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[i], 0x9e3779b1);
    let slot = hash >>> (32 - bits);
    for (; slots[slot] > 0; slot = (slot + 1) & (slots.length - 1)) {
      const at = 3 * slots[slot] - 3;
      if (Object.is(corners[at], x) && Object.is(corners[at + 1], y) && Object.is(corners[at + 2], z)) break;
    }
    if (slots[slot] === 0) {
      corners[3 * count] = x;
      corners[3 * count + 1] = y;
      corners[3 * count + 2] = z;
      slots[slot] = ++count;
    }
    connectivity[corner] = slots[slot] - 1;
  }
  return { points: corners.slice(0, 3 * count), connectivity };
}
