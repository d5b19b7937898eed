import { readFileSync, writeFileSync } from 'node:fs';
import { covariance, invert, multiply, type Matrix } from '@fieldloom/matrix';
import { seededRandom } from '@fieldloom/testing';
import type * as MlMatrix from 'ml-matrix';
import { trial, type Benchmark, type Contender, type Trial } from '../benchmark.js';
import { loadImage, save } from '../data-files.js';
import { fieldloom } from '../programs.js';

const BANDS = 128;
const PIXELS = 512 * 512;

/** Saves two random matrices of each size, as a512.npy, b512.npy and so on. */
function saveMatrices(...sizes: number[]): void {
  const random = seededRandom(1);
  for (const size of sizes) {
    for (const name of ['a', 'b']) {
      const data = new Float64Array(size * size).map(() => 2 * random() - 1);
      save(`${name}${size}.npy`, { width: size, height: size, bands: 1, type: 'float64', data });
    }
  }
}

function load(name: string, size: number): Matrix {
  return { rows: size, columns: size, re: loadImage(`${name}${size}.npy`).data as Float64Array };
}

function loadCube(): Float32Array {
  const { buffer, byteOffset } = readFileSync('cube.bin');
  return new Float32Array(buffer, byteOffset, BANDS * PIXELS);
}

type Operation<Type> = (a: Type, b: Type) => Type;

function ours(size: number, operation: Operation<Matrix>): Contender {
  return {
    name: 'Fieldloom',
    setUp() {
      const [a, b] = [load('a', size), load('b', size)];
      return trial({ run: () => operation(a, b), figures: ({ re }) => re });
    },
  };
}

function mlMatrix(
  size: number,
  target: number | undefined,
  choose: (library: typeof MlMatrix) => Operation<MlMatrix.Matrix>,
): Contender {
  return {
    name: 'ml-matrix',
    target,
    async setUp() {
      const library = await import('ml-matrix');
      const operation = choose(library);
      const [a, b] = ['a', 'b'].map((name) => library.Matrix.from1DArray(size, size, load(name, size).re));
      return trial({ run: () => operation(a, b), figures: (result) => result.to1DArray() });
    },
  };
}

function numpy(job: string, size: number): Contender {
  return { name: 'NumPy, one thread', needs: ['numpy'], python: [`matrix.${job}`, String(size)] };
}

function repeated<Type>(times: number, operation: Operation<Type>): Operation<Type> {
  return (a, b) => {
    for (let i = 1; i < times; i++) operation(a, b);
    return operation(a, b);
  };
}

function manySmallProducts(): Trial {
  const [a, b] = [load('a', 512), load('b', 512)];
  return trial({ run: () => repeated<Matrix>(64, multiply)(a, b), figures: () => [] });
}

function ourCovariance(): Trial {
  const re = loadCube();
  return trial({
    run: () => covariance({ rows: BANDS, columns: PIXELS, re }),
    figures: (result) => result.re,
    memoryBudget: () => 1.25 * re.byteLength,
  });
}

async function mlMatrixCovariance(): Promise<Trial> {
  const library = await import('ml-matrix');
  const cube = loadCube();
  const samples = new library.Matrix(PIXELS, BANDS);
  cube.forEach((value, at) => samples.set(at % PIXELS, Math.floor(at / PIXELS), value));
  return trial({
    run: () => library.covariance(samples),
    // It divides by N − 1.
    figures: (result) => result.to1DArray().map((value) => (value * (PIXELS - 1)) / PIXELS),
  });
}

const mlProduct: Operation<MlMatrix.Matrix> = (a, b) => a.mmul(b);

/** Products, inverses and covariance. */
export const matrixKernelBenchmarks: Benchmark[] = [
  {
    name: 'matrix-product',
    title: '512² float64',
    prepare: () => saveMatrices(512),
    tolerance: 1e-12,
    contenders: [ours(512, multiply), mlMatrix(512, 15, () => mlProduct), numpy('product', 512)],
  },
  {
    name: 'matrix-product-large',
    title: '2048² float64, beside as much arithmetic at 512²',
    prepare: () => saveMatrices(512, 2048),
    tolerance: 1e-11,
    contenders: [
      ours(2048, multiply),
      { name: 'Fieldloom, 64 products of 512²', target: 0.8, setUp: manySmallProducts },
      numpy('product', 2048),
    ],
  },
  {
    name: 'matrix-product-command',
    title: '1024² float64 from NPY to NPY, beside peers that work in memory',
    prepare: () => saveMatrices(1024),
    tolerance: 1e-11,
    contenders: [
      {
        name: 'fieldloom multiply',
        commands: [fieldloom('multiply a1024.npy b1024.npy -o c1024.npy')],
        figures: () => load('c', 1024).re,
      },
      mlMatrix(1024, 6, () => mlProduct),
      numpy('product', 1024),
    ],
  },
  {
    name: 'matrix-inverse',
    title: '512² float64',
    prepare: () => saveMatrices(512),
    tolerance: 1e-9,
    contenders: [
      ours(512, (a) => invert(a)),
      mlMatrix(
        512,
        15,
        ({ inverse }) =>
          (a) =>
            inverse(a),
      ),
      numpy('inverse', 512),
    ],
  },
  {
    name: 'matrix-small',
    title: '10,000 times a 3 x 3 inverse and product',
    prepare: () => saveMatrices(3),
    tolerance: 1e-12,
    contenders: [
      ours(
        3,
        repeated(10_000, (a, b) => multiply(invert(a), b)),
      ),
      mlMatrix(3, undefined, ({ inverse }) => repeated(10_000, (a, b) => inverse(a).mmul(b))),
    ],
  },
  {
    name: 'matrix-covariance',
    title: '512 x 512 pixels by 128 bands of float32',
    prepare() {
      const random = seededRandom(1);
      writeFileSync(
        'cube.bin',
        new Float32Array(BANDS * PIXELS).map((_, at) => 1000 + (at % 512) / 8 + 50 * random()),
      );
    },
    tolerance: 1e-10,
    contenders: [
      { name: 'Fieldloom', setUp: ourCovariance },
      { name: 'ml-matrix', target: 10, setUp: mlMatrixCovariance },
      numpy('covariance', BANDS),
    ],
  },
];
