import type { Benchmark } from '../benchmark.js';

export const convolutionBenchmarks: Benchmark[] = [];
