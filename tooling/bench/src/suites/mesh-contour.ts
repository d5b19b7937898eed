import type { Benchmark } from '../benchmark.js';

export const meshContourBenchmarks: readonly Benchmark[] = [];
