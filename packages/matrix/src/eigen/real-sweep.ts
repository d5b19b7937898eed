import type { Matrix } from '../matrix.js';
import type { Complex } from './runs.js';

/** I - weight v vᵀ with v = (1, second, third). It is `short` if it acts on two coordinates only. */
interface SmallReflector {
  weight: number;
  second: number;
  third: number;
  short: boolean;
}

/** Reflects `count` groups of entries. A group's entries lie `gap` apart, and the groups `step` apart. */
function reflect(
  values: Float64Array,
  at: number,
  gap: number,
  step: number,
  count: number,
  { weight, second, third, short }: SmallReflector,
): void {
  const end = at + count * step;
  if (short) {
    for (let i = at; i < end; i += step) {
      const sum = weight * (values[i] + second * values[i + gap]);
      values[i] -= sum;
      values[i + gap] -= sum * second;
    }
    return;
  }
  for (let i = at, j = i + gap, k = j + gap; i < end; i += step, j += step, k += step) {
    const x = values[i];
    const y = values[j];
    const z = values[k];
    const sum = weight * (x + second * y + third * z);
    values[i] = x - sum;
    values[j] = y - sum * second;
    values[k] = z - sum * third;
  }
}

/**
 * Francis's double QR step, with a shift and its conjugate, on rows `first` to `last` of a real Hessenberg
 * matrix. Without a `basis` (one vector in each row), nothing outside that block is kept up to date.
 */
export function realSweep(
  { rows: size, columns, re: entries }: Matrix,
  basis: Matrix | undefined,
  first: number,
  last: number,
  shift: Complex,
): void {
  const top = basis ? 0 : first;
  const right = basis ? size : last + 1;
  const corner = first * columns + first;
  // The first column of (H - shift)(H - conjugate shift), divided so that its products do not underflow.
  const offset = entries[corner] - shift.re;
  const divisor = Math.abs(offset) + Math.abs(shift.im) + Math.abs(entries[corner + columns]);
  const below = entries[corner + columns] / divisor;
  let x = below * entries[corner + 1] + offset * (offset / divisor) + shift.im * (shift.im / divisor);
  let y = below * (offset + (entries[corner + columns + 1] - shift.re));
  let z = below * entries[corner + 2 * columns + 1];
  for (let k = first; k < last; k++) {
    const short = k === last - 1;
    const bulge = k * columns + k - 1;
    if (k > first) {
      x = entries[bulge];
      y = entries[bulge + columns];
      z = short ? 0 : entries[bulge + 2 * columns];
    }
    if (y === 0 && z === 0) continue;
    const scale = Math.abs(x) + Math.abs(y) + Math.abs(z);
    x /= scale;
    y /= scale;
    z /= scale;
    const length = (x < 0 ? -1 : 1) * Math.sqrt(x * x + y * y + z * z);
    const head = x + length;
    const reflector = { weight: head / length, second: y / head, third: z / head, short };
    if (k > first) {
      entries[bulge] = -length * scale;
      entries[bulge + columns] = 0;
      if (!short) entries[bulge + 2 * columns] = 0;
    }
    reflect(entries, bulge + 1, columns, 1, right - k, reflector);
    reflect(entries, top * columns + k, 1, columns, Math.min(k + 3, last) + 1 - top, reflector);
    if (basis) reflect(basis.re, k * size, size, 1, size, reflector);
  }
}
