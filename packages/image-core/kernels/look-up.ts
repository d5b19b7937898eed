/** Replaces bytes in place, two at a time, from a table of all 65536 pairs. It works on whole groups of eight. */
export function lookUpPairs(at: usize, count: i32, table: usize): void {
  for (const end = at + <usize>count; at < end; at += 8) {
    store<u16>(at, load<u16>(table + 2 * <usize>load<u16>(at)));
    store<u16>(at, load<u16>(table + 2 * <usize>load<u16>(at, 2)), 2);
    store<u16>(at, load<u16>(table + 2 * <usize>load<u16>(at, 4)), 4);
    store<u16>(at, load<u16>(table + 2 * <usize>load<u16>(at, 6)), 6);
  }
}
