import { FieldloomError, type Image, type Limits, type RunOptions } from '@fieldloom/core';
import { checkImage, checkSize, componentOf, copyStrided, sampleLayouts } from '@fieldloom/core/internal';
import type { Matrix } from '@fieldloom/matrix';

function bandMatrix({ width, height, type, data }: Image, band: number): Matrix {
  const { parts } = sampleLayouts[type];
  const samples = data.subarray(band * parts * width * height, (band + 1) * parts * width * height);
  const part = (index: number): Float64Array => {
    const values = componentOf(samples, parts, index);
    return values instanceof Float64Array ? values : new Float64Array(values);
  };
  return { rows: height, columns: width, re: part(0), ...(parts === 2 && { im: part(1) }) };
}

/**
 * Runs `operation` on the matrices of each band. Images have as many bands as each other, or one that goes with
 * all. Errors and warnings name the band.
 */
export function mapBands<Result>(
  images: readonly Image[],
  context: RunOptions,
  operation: (matrices: Matrix[], options: RunOptions) => Result,
): Result[] {
  images.forEach(checkImage);
  const count = Math.max(1, ...images.map(({ bands }) => bands));
  if (images.some(({ bands }) => bands !== count && bands !== 1)) {
    throw new FieldloomError(
      'bad-input',
      `the inputs have ${images.map(({ bands }) => bands).join(' and ')} bands, but each needs ${count} or 1.`,
    );
  }
  return Array.from({ length: count }, (_, band) => {
    const options: RunOptions = {
      limits: context.limits,
      onWarning: (warning) =>
        context.onWarning?.({ ...warning, message: `Band ${band}: ${warning.message}` }),
      onProgress: context.onProgress && ((fraction) => context.onProgress?.((band + fraction) / count)),
    };
    try {
      options.onProgress?.(0);
      return operation(
        images.map((image) => bandMatrix(image, band % image.bands)),
        options,
      );
    } catch (error) {
      if (!(error instanceof FieldloomError) || error.code === 'bad-option') throw error;
      throw new FieldloomError(error.code, `band ${band}: ${error.reason}`, {}, { cause: error });
    }
  });
}

/** Matrices of one shape as the bands of a float64 image, or of a complex128 one if any is complex. */
export function stackMatrices(matrices: readonly Matrix[], limits: Limits | undefined): Image {
  const [{ rows, columns, re }] = matrices;
  const parts = matrices.some(({ im }) => im) ? 2 : 1;
  const shape = {
    width: columns,
    height: rows,
    bands: matrices.length,
    type: parts === 2 ? 'complex128' : 'float64',
  } as const;
  if (parts === 1 && matrices.length === 1) return { ...shape, data: re };
  checkSize(
    8 * parts * re.length * matrices.length,
    `${matrices.length} matrices of ${rows} x ${columns}`,
    limits,
  );
  const data = new Float64Array(parts * re.length * matrices.length);
  matrices.forEach((matrix, band) => {
    copyStrided(matrix.re, 0, 1, data, band * parts * re.length, parts, re.length);
    if (matrix.im) copyStrided(matrix.im, 0, 1, data, band * parts * re.length + 1, parts, re.length);
  });
  return { ...shape, data };
}

/** A matrix with these values on its diagonal. */
export function diagonal({ re, im }: Pick<Matrix, 're' | 'im'>, rows = re.length, columns = rows): Matrix {
  const spread = (values: Float64Array): Float64Array => {
    const entries = new Float64Array(rows * columns);
    copyStrided(values, 0, 1, entries, 0, columns + 1, values.length);
    return entries;
  };
  return { rows, columns, re: spread(re), im: im && spread(im) };
}
