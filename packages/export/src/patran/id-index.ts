/** Finds the place of an id in a list. */
export interface IdIndex {
  /** The first place that has the id, or -1. */
  readonly find: (id: number) => number;
  /** The places whose ids came earlier too. */
  readonly repeats: readonly number[];
}

/** Indexes whole numbers of 32 bits in a hash table, which unlike a Map has no bound on its size. */
export function indexIds(ids: ArrayLike<number>): IdIndex {
  const bits = Math.ceil(Math.log2(2 * ids.length + 2));
  const places = new Int32Array(2 ** bits).fill(-1);
  const slotOf = (id: number): number => {
    // Runs of 16 ids stay together, as neighbours are looked up together.
    let slot = ((Math.imul(id >> 4, 0x9e3779b1) >>> (32 - bits)) + (id & 15)) & (places.length - 1);
    while (places[slot] >= 0 && ids[places[slot]] !== id) slot = (slot + 1) & (places.length - 1);
    return slot;
  };
  const repeats: number[] = [];
  for (let place = 0; place < ids.length; place++) {
    const slot = slotOf(ids[place]);
    if (places[slot] < 0) places[slot] = place;
    else repeats.push(place);
  }
  return { find: (id) => places[slotOf(id)], repeats };
}
