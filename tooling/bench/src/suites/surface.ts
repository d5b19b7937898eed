import type { Benchmark } from '../benchmark.js';

export const surfaceBenchmarks: Benchmark[] = [];
