import type { Benchmark } from '../benchmark.js';

export const eigenBenchmarks: Benchmark[] = [];
