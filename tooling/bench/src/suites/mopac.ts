import type { Benchmark } from '../benchmark.js';

export const mopacBenchmarks: readonly Benchmark[] = [];
