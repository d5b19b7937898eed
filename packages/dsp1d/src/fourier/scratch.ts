/** Longer arrays are not kept: beside the work done on them, allocation costs little. */
const KEPT_LENGTH = 2 ** 16;

/** Gives a working array of a wanted length. It holds junk, and is valid until the next request. */
export type Scratch = (length: number) => Float64Array;

/** A source of one working array, which spares short signals an allocation per call. */
export function defineScratch(): Scratch {
  let view = new Float64Array(0);
  return (length) => {
    if (length > KEPT_LENGTH) return new Float64Array(length);
    if (length === view.length) return view;
    view =
      8 * length <= view.buffer.byteLength
        ? new Float64Array(view.buffer, 0, length)
        : new Float64Array(length);
    return view;
  };
}
