/** Finds a node or a cell by the whole number that its file gave it. Unlike a Map, it has no bound on its size. */
export class IdIndex {
  readonly ids: Float64Array;
  /** The positions of ids that occurred before. Searching finds the first occurrence. */
  readonly repeats: number[] = [];
  /** A hash table of positions plus one. Empty when the ids run consecutively, as most do. */
  private readonly slots: Uint32Array;
  private readonly shift: number;

  constructor(given: ArrayLike<number>) {
    const ids = given instanceof Float64Array ? given : new Float64Array(given);
    this.ids = ids;
    let run = 0;
    while (run < ids.length && ids[run] === ids[0] + run) run++;
    const bits = 33 - Math.clz32(ids.length);
    this.shift = 32 - bits;
    this.slots = new Uint32Array(run === ids.length ? 0 : 2 ** bits);
    for (let i = 0; run < ids.length && i < ids.length; i++) {
      const slot = this.slotOf(ids[i]);
      if (this.slots[slot] === 0) this.slots[slot] = i + 1;
      else this.repeats.push(i);
    }
  }

  /** The position of an id, or -1. */
  find(id: number): number {
    if (this.slots.length > 0) return this.slots[this.slotOf(id)] - 1;
    const position = id - this.ids[0];
    return position >= 0 && position < this.ids.length ? position | 0 : -1;
  }

  /** The slot that holds an id, or else the free one where it belongs. Half of the slots are free. */
  private slotOf(id: number): number {
    const { ids, slots } = this;
    const mask = slots.length - 1;
    // Runs of 16 ids stay together, as neighbours are looked up together.
    let slot = ((Math.imul((id >> 4) ^ (id / 2 ** 32), 0x9e3779b1) >>> this.shift) + (id & 15)) & mask;
    while (slots[slot] !== 0 && ids[slots[slot] - 1] !== id) slot = (slot + 1) & mask;
    return slot;
  }
}
