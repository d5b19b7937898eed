import { writeFileSync } from 'node:fs';
import { eigen, type Matrix } from '@fieldloom/matrix';
import { seededRandom } from '@fieldloom/testing';
import { EigenvalueDecomposition, Matrix as MlMatrix } from 'ml-matrix';
import { trial, type Benchmark, type Contender, type Trial } from '../benchmark.js';

const SIZE = 256;

function input(complex: boolean, hermitian: boolean): Matrix {
  const random = seededRandom(1);
  const part = (sign: number): Float64Array => {
    const values = new Float64Array(SIZE * SIZE).map(() => 2 * random() - 1);
    if (!hermitian) return values;
    return values.map((value, at) => value + sign * values[(at % SIZE) * SIZE + Math.floor(at / SIZE)]);
  };
  return { rows: SIZE, columns: SIZE, re: part(1), im: complex ? part(-1) : undefined };
}

/** The values' real parts, their imaginary parts, and the largest modulus in each unit vector, each sorted. */
function figures(
  re: ArrayLike<number>,
  im: ArrayLike<number> | undefined,
  modulus: (row: number, column: number) => number,
): number[] {
  const peaks = Array.from(re, (_, column) => {
    const moduli = Array.from(re, (_, row) => modulus(row, column));
    return Math.max(...moduli) / Math.hypot(...moduli);
  });
  return [re, im ?? new Float64Array(SIZE), peaks].flatMap((part) => [...Float64Array.from(part).sort()]);
}

function ours(matrix: Matrix, compared = true): Trial {
  return trial({
    run: () => eigen(matrix),
    figures: ({ values, vectors: { re, im } }) =>
      compared
        ? figures(values.re, values.im, (i, j) => Math.hypot(re[i * SIZE + j], im?.[i * SIZE + j] ?? 0))
        : [],
  });
}

function mlMatrix({ re }: Matrix): Trial {
  return trial({
    run: () => new EigenvalueDecomposition(MlMatrix.from1DArray(SIZE, SIZE, re)),
    // The real and imaginary parts of a complex vector lie in neighbouring columns.
    figures: ({ realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix: packed }) =>
      figures(realEigenvalues, imaginaryEigenvalues, (i, j) => {
        const side = Math.sign(imaginaryEigenvalues[j]);
        return Math.hypot(packed.get(i, j), side === 0 ? 0 : packed.get(i, j + side));
      }),
  });
}

function benchmark(kind: string, complex: boolean, hermitian: boolean): Benchmark {
  const peer: Contender = complex
    ? { name: 'Fieldloom on the real part', target: 1 / 4, setUp: () => ours(input(false, hermitian), false) }
    : { name: 'ml-matrix', setUp: () => mlMatrix(input(false, hermitian)) };
  return {
    name: `eigen-${kind}`,
    title: `values and vectors of a ${SIZE}² ${kind} matrix`,
    prepare() {
      const { re, im = re } = input(complex, hermitian);
      writeFileSync('matrix.bin', Float64Array.from([...re, ...im]));
    },
    tolerance: 1e-9,
    contenders: [
      { name: 'Fieldloom', setUp: () => ours(input(complex, hermitian)) },
      peer,
      { name: 'NumPy', needs: ['numpy'], python: ['eigen.solve', String(+complex), String(+hermitian)] },
    ],
  };
}

/** Eigenproblems of each kind. A complex one may take four times as long as a real one. */
export const eigenBenchmarks: Benchmark[] = [
  benchmark('real', false, false),
  benchmark('complex', true, false),
  benchmark('symmetric', false, true),
  benchmark('hermitian', true, true),
];
