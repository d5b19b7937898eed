import { readFileSync, writeFileSync } from 'node:fs';
import { svd } from '@fieldloom/matrix';
import { seededRandom } from '@fieldloom/testing';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { trial, type Benchmark, type Contender, type Trial } from '../benchmark.js';

const SIZE = 256;
/** The real parts, then the imaginary parts. */
const FILE = 'matrix.bin';

function prepare(): void {
  const random = seededRandom(1);
  writeFileSync(
    FILE,
    new Float64Array(2 * SIZE ** 2).map(() => random() - 0.5),
  );
}

function loadPart(part: number): Float64Array {
  return new Float64Array(new Uint8Array(readFileSync(FILE)).buffer, 8 * part * SIZE ** 2, SIZE ** 2);
}

/** The figures are the values and the sizes of the entries of U and V, since each vector's phase is free. */
function ours(complex: boolean, compared = true): Trial {
  const matrix = { rows: SIZE, columns: SIZE, re: loadPart(0), im: complex ? loadPart(1) : undefined };
  return trial({
    run: () => svd(matrix),
    figures: ({ u, values, v }) => {
      const sizes = [u, v].flatMap(({ re, im }) => Array.from(re, (x, i) => Math.hypot(x, im?.[i] ?? 0)));
      return compared ? [...values, ...sizes] : [];
    },
  });
}

function mlMatrix(): Trial {
  const matrix = Matrix.from1DArray(SIZE, SIZE, loadPart(0));
  return trial({
    run: () => new SingularValueDecomposition(matrix),
    figures: ({ diagonal, leftSingularVectors, rightSingularVectors }) => [
      ...diagonal,
      ...[leftSingularVectors, rightSingularVectors].flatMap((factor) => factor.to1DArray().map(Math.abs)),
    ],
  });
}

function numpy(complex: boolean): Contender {
  return { name: 'numpy.linalg.svd', needs: ['numpy'], python: ['svd.decompose', `${SIZE}`, `${+complex}`] };
}

/** The real and the complex SVD, with both sets of vectors. */
export const svdBenchmarks: Benchmark[] = [
  {
    name: 'svd-real',
    title: `SVD of a real ${SIZE}² matrix`,
    prepare,
    tolerance: 1e-9,
    contenders: [
      { name: 'Fieldloom', setUp: () => ours(false) },
      { name: 'ml-matrix', target: 1, setUp: mlMatrix },
      numpy(false),
    ],
  },
  {
    name: 'svd-complex',
    title: `SVD of a complex ${SIZE}² matrix`,
    prepare,
    tolerance: 1e-9,
    contenders: [
      { name: 'Fieldloom', setUp: () => ours(true) },
      { name: 'Fieldloom on the real part', target: 1 / 4, setUp: () => ours(false, false) },
      numpy(true),
    ],
  },
];
