import type { Benchmark } from '../benchmark.js';

export const ucdBenchmarks: readonly Benchmark[] = [];
