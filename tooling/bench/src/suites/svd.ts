import type { Benchmark } from '../benchmark.js';

export const svdBenchmarks: Benchmark[] = [];
