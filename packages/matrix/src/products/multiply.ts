import { FieldloomError, type RunOptions } from '@fieldloom/core';
import { useKernel } from '../generated/kernel.js';
import { checkFiniteEntries, shapeOf, toMatrix, zeros, type Matrix, type MatrixLike } from '../matrix.js';
import { addProduct, allFinite, copyBlock, overflowError, paddedLength, PANELS } from './blocks.js';

/** The matrices pass through the kernel in tiles of this side, so its memory stays small. */
const TILE = 512;
/** Up to this many multiplications, plain loops finish before the kernel is set up. */
const FEW_TERMS = 1500;

type Term = readonly [left: Float64Array, right: Float64Array, sign: number];

/** The real products that add up to the real or the imaginary part of a · b. */
function termsOf(a: Matrix, b: Matrix, imaginary: boolean): Term[] {
  const terms: Term[] = [];
  const [withRe, withIm] = imaginary ? [b.im, b.re] : [b.re, b.im];
  if (withRe) terms.push([a.re, withRe, 1]);
  if (a.im && withIm) terms.push([a.im, withIm, imaginary ? 1 : -1]);
  return terms;
}

/** Sums the terms into one part of the result. Returns whether all sums are finite. */
function sumDirectly(
  terms: readonly Term[],
  { rows, columns }: Matrix,
  depth: number,
  part: Float64Array,
): boolean {
  for (const [left, right, sign] of terms) {
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        let sum = 0;
        for (let k = 0; k < depth; k++) sum += left[i * depth + k] * right[k * columns + j];
        part[i * columns + j] += sign * sum;
      }
    }
  }
  return allFinite(part);
}

/** As {@link sumDirectly}, through the kernel. */
function sumByTiles(
  terms: readonly Term[],
  { rows, columns }: Matrix,
  depth: number,
  part: Float64Array,
  report: (fraction: number) => void,
): boolean {
  const leftLength = paddedLength(Math.min(TILE, depth));
  const length = paddedLength(Math.min(TILE, columns));
  const layout = {
    panels: PANELS,
    left: ['float64', Math.min(TILE, rows) * leftLength],
    right: ['float64', Math.min(TILE, depth) * length],
    sums: ['float64', Math.min(TILE, rows) * length],
  } as const;
  return useKernel(layout, (kernel, { panels, left, right, sums }) => {
    for (let i = 0; i < rows; i += TILE) {
      const height = Math.min(TILE, rows - i);
      for (let j = 0; j < columns; j += TILE) {
        const width = Math.min(TILE, columns - j);
        sums.fill(0);
        for (let k = 0; k < depth; k += TILE) {
          const shape = {
            rows: height,
            columns: width,
            depth: Math.min(TILE, depth - k),
            leftStride: 8 * leftLength,
            rightStride: 8 * length,
            targetStride: 8 * length,
            symmetric: false,
            panels: panels.byteOffset,
          };
          for (const [a, b, sign] of terms) {
            copyBlock(a, i * depth + k, depth, left, 0, leftLength, height, shape.depth);
            copyBlock(b, k * columns + j, columns, right, 0, length, shape.depth, width);
            addProduct(kernel, shape, sign, left.byteOffset, right.byteOffset, sums.byteOffset);
          }
        }
        if (!kernel.allFinite(sums.byteOffset, height * length)) return false;
        copyBlock(sums, 0, length, part, i * columns + j, columns, height, width);
        report((i * columns + height * (j + width)) / part.length);
      }
    }
    return true;
  });
}

/** The matrix product a · b, which is complex if either factor is. */
export function multiply(a: MatrixLike, b: MatrixLike, options: RunOptions = {}): Matrix {
  const left = toMatrix(a, 'the first matrix');
  const right = toMatrix(b, 'the second matrix');
  const depth = left.columns;
  if (depth !== right.rows) {
    throw new FieldloomError(
      'bad-input',
      `the matrices are ${shapeOf(left)} and ${shapeOf(right)}, but the first needs as many columns as the second has rows.`,
    );
  }
  const result = zeros(left.rows, right.columns, Boolean(left.im ?? right.im), options.limits);
  const parts = result.im ? [result.re, result.im] : [result.re];
  const sum = depth * result.re.length <= FEW_TERMS ? sumDirectly : sumByTiles;
  const finite = parts.every((part, index) =>
    sum(termsOf(left, right, index === 1), result, depth, part, (fraction) =>
      options.onProgress?.((index + fraction) / parts.length),
    ),
  );
  if (finite) return result;
  // An entry that is not finite spoils every sum that it is in, so the factors need searching only now.
  checkFiniteEntries(left, 'the first matrix');
  checkFiniteEntries(right, 'the second matrix');
  throw overflowError('the product');
}
