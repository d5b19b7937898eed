import type { Benchmark } from '../benchmark.js';

export const streamlineBenchmarks: readonly Benchmark[] = [];
