import { FieldloomError, type RunOptions } from '@fieldloom/core';
import { counted } from '@fieldloom/core/internal';
import { useKernel } from '../generated/kernel.js';
import { zeros, type Matrix } from '../matrix.js';
import { addProduct, checkOverflow, paddedLength, PANELS } from './blocks.js';
import { readValues, toSamples, type Samples, type Variables } from './variables.js';

/** Samples in a piece. With the one that centring appends, they make whole panels. */
const PIECE = 1023;

/** Fills the result from the lower triangle of the sums. Imaginary parts are variables of their own there. */
function fillResult({ rows, re, im }: Matrix, sums: Float64Array, stride: number, divisor: number): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j <= i; j++) {
      const sum = sums[i * stride + j] + (im ? sums[(rows + i) * stride + rows + j] : 0);
      re[i * rows + j] = re[j * rows + i] = sum / divisor;
      if (!im) continue;
      im[i * rows + j] = (sums[(rows + i) * stride + j] - sums[(rows + j) * stride + i]) / divisor;
      im[j * rows + i] = 0 - im[i * rows + j];
    }
  }
}

/** Computes the covariance in one pass, a piece at a time, and returns how many samples went into it. */
function accumulate(
  { rows, columns, storage, locate }: Samples,
  result: Matrix,
  { onProgress }: RunOptions,
): number {
  const size = storage === 'real' ? rows : 2 * rows;
  const length = paddedLength(Math.min(PIECE, columns) + 2);
  const sumsLength = paddedLength(size);
  // A power of two near 1 / √N keeps the sums about as large as the result, so they overflow no sooner.
  const scale = 2 ** -Math.ceil(Math.log2(columns) / 2);
  const layout = {
    panels: PANELS,
    piece: ['float64', size * length],
    spare: ['float64', 2 * length],
    state: ['float64', 2 * size],
    sums: ['float64', size * sumsLength],
  } as const;
  return useKernel(layout, (kernel, { panels, piece, spare, state, sums }) => {
    const at = piece.byteOffset;
    const stride = 8 * length;
    let seen = 0;
    sums.fill(0);
    for (let first = 0; first < columns; first += PIECE) {
      const count = Math.min(PIECE, columns - first);
      for (let row = 0; row < (storage === 'split' ? size : rows); row++) {
        const [values, start] = locate(row);
        if (storage === 'interleaved') {
          readValues(values, start + 2 * first, 2 * count, spare, 0);
          kernel.splitPairs(spare.byteOffset, count, at + row * stride, at + (rows + row) * stride);
        } else readValues(values, start + first, count, piece, row * length);
      }
      const kept = kernel.dropMissing(at, stride, size, count, spare.byteOffset);
      if (kept > 0) {
        kernel.centre(at, stride, size, kept, seen, scale, state.byteOffset);
        const shape = {
          rows: size,
          columns: size,
          depth: kept + 1,
          leftStride: stride,
          rightStride: stride,
          targetStride: 8 * sumsLength,
          symmetric: true,
          panels: panels.byteOffset,
        };
        addProduct(kernel, shape, 1, at, at, sums.byteOffset);
        seen += kept;
      }
      onProgress?.((first + count) / columns);
    }
    fillResult(result, sums, sumsLength, seen * scale * scale);
    return seen;
  });
}

/**
 * The covariance E[(x − m)(x − m)ᴴ] between the rows of a matrix, dividing by the number of samples. It is exactly
 * symmetric or Hermitian. Samples in which any variable is not finite are left out, with a warning.
 */
export function covariance(variables: Variables, options: RunOptions = {}): Matrix {
  const samples = toSamples(variables);
  const result = zeros(samples.rows, samples.rows, samples.storage !== 'real', options.limits);
  const used = accumulate(samples, result, options);
  if (used === 0) {
    throw new FieldloomError(
      'bad-input',
      'every sample has a variable that is NaN or infinite, but a covariance needs at least one complete sample.',
    );
  }
  checkOverflow(result, 'the covariance');
  if (used < samples.columns) {
    options.onWarning?.({
      code: 'ignored',
      message: `The covariance leaves out ${counted(samples.columns - used, 'sample')} of ${samples.columns}, in which a variable is NaN or infinite.`,
    });
  }
  return result;
}
