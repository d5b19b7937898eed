import type { Image } from '@fieldloom/core';
import { checkImage, sampleLayouts, transposeValues } from '@fieldloom/core/internal';
import { defineModule } from '../../module.js';
import { mapBands, stackMatrices } from './bands.js';
import { inputs, load } from './shared.js';

const multiply = defineModule({
  name: 'multiply',
  aliases: ['mmult'],
  summary: 'The product of two matrices',
  details: 'C = A·B. A needs as many columns as B has rows.',
  examples: ['fieldloom multiply system.csv loads.csv -o product.csv'],
  inputs: {
    a: { kind: 'image', summary: 'The left factor' },
    b: { kind: 'image', summary: 'The right factor' },
  },
  outputs: { product: { kind: 'image', summary: 'A·B' } },
  load,
  run: (library, { a, b }, options) => ({
    product: stackMatrices(
      mapBands([a, b], options, ([left, right], each) => library.multiply(left, right, each)),
      options.limits,
    ),
  }),
});

const transpose = defineModule({
  name: 'transpose',
  aliases: ['mtrans'],
  summary: 'The transpose of a matrix',
  details: 'B[i, j] = A[j, i], or its conjugate.',
  examples: ['fieldloom transpose waves.xv --conjugate -o adjoint.npy'],
  inputs,
  outputs: { result: { kind: 'image', summary: 'The transpose' } },
  options: { conjugate: { kind: 'boolean', summary: 'Also change the sign of the imaginary parts' } },
  load,
  run: (library, { matrix }, options) => ({
    result: stackMatrices(
      mapBands([matrix], options, ([a]) => library.transpose(a, options)),
      options.limits,
    ),
  }),
});

/** The image's samples with a row for each variable. */
function variableRows(
  image: Image,
  variables: 'bands' | 'columns',
): { rows: number; columns: number; data: Image['data'] } {
  checkImage(image);
  const { width, height, bands, type, data } = image;
  if (variables === 'bands') return { rows: bands, columns: width * height, data };
  return {
    rows: width,
    columns: height * bands,
    data: transposeValues(data, height * bands, width, sampleLayouts[type].parts),
  };
}

const covariance = defineModule({
  name: 'covariance',
  aliases: ['mcovar'],
  summary: 'The covariance between the bands of an image',
  details: `C[i, j] = Σ (xᵢ − mᵢ)·conj(xⱼ − mⱼ) / N over the N pixels, mᵢ being the mean of band i. A pixel that is NaN or infinite in any band is left out.
Unlike the other matrix modules, it gives float32 or complex64 unless the input is float64 or complex128.`,
  departures: ['Samples may be of any type, not only float or byte.'],
  examples: ['fieldloom covariance ball.rgb.xv -o covariance.csv'],
  inputs: { image: { kind: 'image', summary: 'A variable in each band' } },
  outputs: { result: { kind: 'image', summary: 'A square matrix' } },
  options: {
    variables: {
      kind: 'choice',
      choices: ['bands', 'columns'],
      default: 'bands',
      summary: 'Whether each band is a variable, or each column, as in a table of observations',
    },
  },
  load,
  run(library, { image }, options) {
    const { valueType, parts } = sampleLayouts[image.type];
    const { rows, columns, data } = variableRows(image, options.variables);
    if (rows === 1 && image.width > 1) {
      options.onWarning?.({
        code: 'assumed',
        message:
          'One band is one variable, so the result is its variance. For a table of observations, give --variables columns.',
      });
    }
    const found = library.covariance(
      parts === 2 ? { rows, columns, interleaved: data } : { rows, columns, re: data },
      options,
    );
    const result = stackMatrices([found], options.limits);
    if (valueType === 'float64') return { result };
    return {
      result: { ...result, type: found.im ? 'complex64' : 'float32', data: new Float32Array(result.data) },
    };
  },
});

/** The modules that multiply and rearrange entries. */
export const products = [multiply, transpose, covariance];
