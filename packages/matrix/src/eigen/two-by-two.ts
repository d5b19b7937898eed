import type { Matrix } from '../matrix.js';
import { polar } from './reflector.js';
import { sizeAt, type Complex } from './runs.js';

/** The eigenvalues of a block [a, b; c, d]. */
interface BlockValues {
  readonly upper: Complex;
  /** The one nearer to d: Wilkinson's shift. */
  readonly lower: Complex;
  /** upper - d, free of cancellation. The vector of `upper` is (lead, c). */
  readonly lead: Complex;
}

function squareRoot(re: number, im: number): Complex {
  const larger = Math.sqrt((polar(re, im).modulus + Math.abs(re)) / 2);
  const smaller = larger === 0 ? 0 : im / (2 * larger);
  return re >= 0 ? { re: larger, im: smaller } : { re: smaller, im: larger };
}

/** Solves the block at row and column k. Real entries give real values or an exact conjugate pair. */
export function solveBlock(matrix: Matrix, k: number): BlockValues {
  const entry = (at: number, unit = 1): Complex => ({
    re: matrix.re[at] / unit,
    im: (matrix.im?.[at] ?? 0) / unit,
  });
  const corner = k * matrix.columns + k;
  const below = corner + matrix.columns;
  const a = entry(corner);
  const d = entry(below + 1);
  const size =
    Math.abs(a.re - d.re) +
    Math.abs(a.im - d.im) +
    Math.sqrt(sizeAt(matrix, corner + 1)) * Math.sqrt(sizeAt(matrix, below));
  if (size === 0) return { upper: a, lower: d, lead: { re: 0, im: 0 } };

  // In this unit the squares below neither overflow nor vanish, and dividing by it is exact.
  const unit = size > 1e-8 ? 1 : 2 ** Math.max(Math.round(Math.log2(size)), -1000);
  const b = entry(corner + 1, unit);
  const c = entry(below, unit);
  const half = { re: (a.re - d.re) / (2 * unit), im: (a.im - d.im) / (2 * unit) };
  const product = { re: b.re * c.re - b.im * c.im, im: b.re * c.im + b.im * c.re };
  const root = squareRoot(half.re ** 2 - half.im ** 2 + product.re, 2 * half.re * half.im + product.im);
  const sign = half.re * root.re + half.im * root.im < 0 ? -1 : 1;
  const lead = { re: unit * (half.re + sign * root.re), im: unit * (half.im + sign * root.im) };
  if (root.im !== 0 && a.im === 0 && d.im === 0 && product.im === 0) {
    const middle = (a.re + d.re) / 2;
    return { upper: { re: middle, im: lead.im }, lower: { re: middle, im: -lead.im }, lead };
  }
  // Both values lie b c / lead away from the diagonal.
  const { modulus, cos, sin } = polar(lead.re / unit, lead.im / unit);
  const re = modulus === 0 ? 0 : unit * ((product.re * cos + product.im * sin) / modulus);
  const im = modulus === 0 ? 0 : unit * ((product.im * cos - product.re * sin) / modulus);
  return { upper: { re: a.re + re, im: a.im + im }, lower: { re: d.re - re, im: d.im - im }, lead };
}
