/** An array of twice the length that starts with the same numbers. */
export function doubled(values: Uint32Array): Uint32Array {
  const longer = new Uint32Array(2 * values.length);
  longer.set(values);
  return longer;
}
