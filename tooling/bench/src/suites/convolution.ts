import { readFileSync, writeFileSync } from 'node:fs';
import { convolve, type ConvolveOptions } from '@fieldloom/dsp1d';
import { seededRandom } from '@fieldloom/testing';
import FFT from 'fft.js';
import { trial, type Benchmark, type Trial } from '../benchmark.js';

const POINTS = 2 ** 20;
const FILES = ['a.bin', 'b.bin'];

function saveNoise(lengths: readonly number[]): void {
  const random = seededRandom(1);
  FILES.forEach((name, i) =>
    writeFileSync(
      name,
      new Float64Array(lengths[i]).map(() => random() - 0.5),
    ),
  );
}

function convolutionTrial(work: (a: Float64Array, b: Float64Array) => Float64Array): Trial {
  const [a, b] = FILES.map((name) => new Float64Array(new Uint8Array(readFileSync(name)).buffer));
  return trial({ run: () => work(a, b), figures: (result) => result });
}

const ours = (method: ConvolveOptions['method']) => (): Trial =>
  convolutionTrial((a, b) => convolve(a, b, { mode: 'full', method }));

/** Two real transforms, a product and an inverse. The plan and the arrays are made before the clock starts. */
function plainFftJs(): Trial {
  const size = 2 * POINTS;
  const plan = new FFT(size);
  const padded = new Float64Array(size);
  const [x, y] = FILES.map(() => new Float64Array(2 * size));
  return convolutionTrial((a, b) => {
    padded.set(a);
    plan.realTransform(x, padded);
    padded.set(b);
    plan.realTransform(y, padded);
    for (let i = 0; i <= size; i += 2) {
      const re = x[i] * y[i] - x[i + 1] * y[i + 1];
      x[i + 1] = x[i] * y[i + 1] + x[i + 1] * y[i];
      x[i] = re;
    }
    plan.completeSpectrum(x);
    plan.inverseTransform(y, x);
    const result = new Float64Array(a.length + b.length - 1);
    for (let i = 0; i < result.length; i++) result[i] = y[2 * i];
    return result;
  });
}

/** Two long signals beside the peers, and the choice of method beside each method. */
export const convolutionBenchmarks: Benchmark[] = [
  {
    name: 'convolve',
    title: 'full convolution of two real signals of 2²⁰ points',
    prepare: () => saveNoise([POINTS, POINTS]),
    tolerance: 1e-9,
    contenders: [
      { name: 'Fieldloom', setUp: ours('auto') },
      { name: 'fft.js', target: 1.5, setUp: plainFftJs },
      { name: 'scipy.signal.fftconvolve', target: 1, needs: ['scipy'], python: ['convolution.fftconvolve'] },
    ],
  },
  ...[8, 64, 512, 4096].map((taps) => ({
    name: `convolve-auto-${taps}`,
    title: `2²⁰ points with a kernel of ${taps}`,
    prepare: () => saveNoise([POINTS, taps]),
    tolerance: 1e-9,
    contenders: [
      { name: 'Fieldloom, method auto', setUp: ours('auto') },
      { name: 'method direct', target: 1 / 1.3, setUp: ours('direct') },
      { name: 'method fft', target: 1 / 1.3, setUp: ours('fft') },
    ],
  })),
];
