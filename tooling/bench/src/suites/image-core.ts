import type { Benchmark } from '../benchmark.js';

export const imageBenchmarks: Benchmark[] = [];
