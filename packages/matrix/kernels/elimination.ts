import { divide, imaginary, imaginaryPart, place, stride, subtractMultiple } from './table';

/** Rows are padded, so an odd count may be rounded up. */
function swapRuns(a: usize, b: usize, count: i32): void {
  for (; count > 0; count -= 2, a += 16, b += 16) {
    const kept = v128.load(a);
    v128.store(a, v128.load(b));
    v128.store(b, kept);
  }
}

/**
 * Eliminates below the diagonal in columns `first` to `end`, swapping whole rows of `width` entries and noting
 * each pivot's row. As in LAPACK, the pivot is the first entry with the largest |re| + |im|.
 */
export function factorPanel(first: i32, end: i32, rows: i32, width: i32, pivots: usize): void {
  for (let column = first; column < end; column++) {
    const diagonal = place(column, column);
    let pivot = column;
    let largest: f64 = 0;
    for (let row = column, at = diagonal; row < rows; row++, at += stride) {
      const size = abs(load<f64>(at)) + abs(imaginaryPart(at));
      if (size > largest) {
        largest = size;
        pivot = row;
      }
    }
    store<i32>(pivots + 4 * column, pivot);
    if (largest === 0) continue;
    if (pivot !== column) {
      swapRuns(place(column, 0), place(pivot, 0), width);
      if (imaginary) swapRuns(place(column, 0) + imaginary, place(pivot, 0) + imaginary, width);
    }
    divide(diagonal + stride, stride, rows - column - 1, diagonal);
    for (let row = column + 1, at = diagonal + stride; row < rows; row++, at += stride)
      subtractMultiple(at + 8, diagonal + 8, end - column - 1, at);
  }
}

/** Solves with U or the unit triangle L in rows `first` to `end`, for `count` columns from `column` on. */
export function substitute(upper: bool, first: i32, end: i32, column: i32, count: i32): void {
  for (let step = 0; step < end - first; step++) {
    const row = upper ? end - 1 - step : first + step;
    const solved = upper ? row + 1 : first;
    for (let other = solved; other < solved + step; other++)
      subtractMultiple(place(row, column), place(other, column), count, place(row, other));
    if (upper) divide(place(row, column), 8, count, place(row, row));
  }
}
