import type { Matrix } from '../matrix.js';

// Every vector here is a row of a Matrix, so that the loops run along memory.

/** The unitary product H₀·H₁·…, where Hₖ = I − τₖ·vₖ·vₖᴴ. */
export interface Reflections {
  /** Row k holds vₖ from column k + `offset` on. The entries before that count as zero. */
  readonly vectors: Matrix;
  readonly offset: number;
  readonly tauRe: Float64Array;
  readonly tauIm: Float64Array;
}

const SMALLEST_NORMAL = 2 ** -1022;

/** Reflections that are all the identity until {@link makeReflection} sets them. */
export function reflectionsIn(vectors: Matrix, offset: number): Reflections {
  const count = vectors.rows - offset;
  return { vectors, offset, tauRe: new Float64Array(count), tauIm: new Float64Array(count) };
}

/** Replaces the vector x in row k by the Hₖ for which Hₖᴴ·x = (β, 0, 0, …) with β real, and returns β. */
export function makeReflection({ vectors, offset, tauRe, tauIm }: Reflections, k: number): number {
  const { columns, re, im } = vectors;
  const first = k * columns + k + offset;
  const end = (k + 1) * columns;
  let largest = im ? Math.abs(im[first]) : 0;
  for (let i = first + 1; i < end; i++)
    largest = Math.max(largest, Math.abs(re[i]), im ? Math.abs(im[i]) : 0);
  // Subnormal numbers have too few digits to give a unitary Hₖ, and are nothing beside a matrix scaled to 1.
  if (largest < SMALLEST_NORMAL) return re[first];
  largest = Math.max(largest, Math.abs(re[first]));

  let squares = 0;
  for (let i = first; i < end; i++) {
    re[i] /= largest;
    if (im) im[i] /= largest;
    squares += re[i] * re[i] + (im ? im[i] * im[i] : 0);
  }
  const beta = re[first] < 0 ? Math.sqrt(squares) : -Math.sqrt(squares);
  const pivotRe = re[first] - beta;
  const pivotIm = im ? im[first] : 0;
  tauRe[k] = -pivotRe / beta;
  tauIm[k] = -pivotIm / beta;
  const pivotSquared = pivotRe * pivotRe + pivotIm * pivotIm;
  for (let i = first + 1; i < end; i++) {
    if (im) {
      const value = re[i];
      re[i] = (value * pivotRe + im[i] * pivotIm) / pivotSquared;
      im[i] = (im[i] * pivotRe - value * pivotIm) / pivotSquared;
    } else re[i] /= pivotRe;
  }
  re[first] = 1;
  if (im) im[first] = 0;
  return beta * largest;
}

/** Multiplies the rows of `target` from `firstRow` on by Hₖ, or by Hₖᴴ. Both are real or both complex. */
export function reflectRows(
  { vectors, offset, tauRe, tauIm }: Reflections,
  k: number,
  adjoint: boolean,
  { rows, columns, re, im }: Matrix,
  firstRow: number,
): void {
  if (tauRe[k] === 0) return;
  const { re: vRe, im: vIm } = vectors;
  const factorRe = tauRe[k];
  const factorIm = adjoint ? -tauIm[k] : tauIm[k];
  const first = k * columns + k + offset;
  const end = (k + 1) * columns;
  for (let row = firstRow; row < rows; row++) {
    const start = row * columns + k + offset;
    let dotRe = 0;
    if (im && vIm) {
      let dotIm = 0;
      for (let i = first, at = start; i < end; i++, at++) {
        dotRe += vRe[i] * re[at] + vIm[i] * im[at];
        dotIm += vRe[i] * im[at] - vIm[i] * re[at];
      }
      const partRe = factorRe * dotRe - factorIm * dotIm;
      const partIm = factorRe * dotIm + factorIm * dotRe;
      for (let i = first, at = start; i < end; i++, at++) {
        const x = vRe[i];
        const y = vIm[i];
        re[at] -= partRe * x - partIm * y;
        im[at] -= partRe * y + partIm * x;
      }
    } else {
      for (let i = first, at = start; i < end; i++, at++) dotRe += vRe[i] * re[at];
      const part = factorRe * dotRe;
      for (let i = first, at = start; i < end; i++, at++) re[at] -= part * vRe[i];
    }
  }
}

/** Adds (factorRe + i·factorIm) times a row of `source` to a row of `target`, from a column on. */
export function addRow(
  { columns, re, im }: Matrix,
  targetRow: number,
  factorRe: number,
  factorIm: number,
  { re: fromRe, im: fromIm }: Matrix,
  sourceRow: number,
  firstColumn: number,
): void {
  const end = (targetRow + 1) * columns;
  let from = sourceRow * columns + firstColumn;
  let at = targetRow * columns + firstColumn;
  if (im && fromIm) {
    for (; at < end; at++, from++) {
      const x = fromRe[from];
      const y = fromIm[from];
      re[at] += factorRe * x - factorIm * y;
      im[at] += factorRe * y + factorIm * x;
    }
  } else for (; at < end; at++, from++) re[at] += factorRe * fromRe[from];
}

/** Multiplies each row of `target`, in place, by the whole product. */
export function applyReflections(
  reflections: Reflections,
  target: Matrix,
  onProgress?: (fraction: number) => void,
): void {
  const count = reflections.tauRe.length;
  for (let k = count - 1; k >= 0; k--) {
    reflectRows(reflections, k, false, target, 0);
    onProgress?.(1 - k / count);
  }
}

/** Multiplies each row of `target`, in place, by the adjoint of the whole product. */
export function undoReflections(reflections: Reflections, target: Matrix): void {
  for (let k = 0; k < reflections.tauRe.length; k++) reflectRows(reflections, k, true, target, 0);
}
