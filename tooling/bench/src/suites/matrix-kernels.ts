import type { Benchmark } from '../benchmark.js';

export const matrixKernelBenchmarks: Benchmark[] = [];
