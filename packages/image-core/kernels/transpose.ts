/** Items moved along one line before turning to the next, so that the lines crossed stay in the cache. */
const RUN = 64;

function transposeAs<T>(from: usize, to: usize, rows: i32, columns: i32): void {
  // The inner loop follows the longer side.
  const wide = columns > rows;
  const length = wide ? columns : rows;
  const lines = wide ? rows : columns;
  const rowBytes = <usize>columns * sizeof<T>();
  const columnBytes = <usize>rows * sizeof<T>();
  const readStep = wide ? sizeof<T>() : rowBytes;
  const writeStep = wide ? columnBytes : sizeof<T>();
  for (let start = 0; start < length; start += RUN) {
    for (let line = 0; line < lines; line++) {
      let read = from + <usize>start * readStep + <usize>line * (wide ? rowBytes : sizeof<T>());
      let write = to + <usize>start * writeStep + <usize>line * (wide ? sizeof<T>() : columnBytes);
      let left = min(RUN, length - start);
      for (; left >= 4; left -= 4, read += 4 * readStep, write += 4 * writeStep) {
        store<T>(write, load<T>(read));
        store<T>(write + writeStep, load<T>(read + readStep));
        store<T>(write + 2 * writeStep, load<T>(read + 2 * readStep));
        store<T>(write + 3 * writeStep, load<T>(read + 3 * readStep));
      }
      for (; left > 0; left--, read += readStep, write += writeStep) store<T>(write, load<T>(read));
    }
  }
}

/** Writes the rows of a table as columns. An item takes 1, 2, 4, 8 or 16 bytes. */
export function transpose(from: usize, to: usize, rows: i32, columns: i32, itemBytes: i32): void {
  if (itemBytes === 1) transposeAs<u8>(from, to, rows, columns);
  else if (itemBytes === 2) transposeAs<u16>(from, to, rows, columns);
  else if (itemBytes === 4) transposeAs<u32>(from, to, rows, columns);
  else if (itemBytes === 8) transposeAs<u64>(from, to, rows, columns);
  else transposeAs<v128>(from, to, rows, columns);
}
