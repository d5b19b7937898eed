import type { Benchmark } from '../benchmark.js';

export const tubeBenchmarks: readonly Benchmark[] = [];
