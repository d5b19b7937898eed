import type { Benchmark } from '../benchmark.js';

export const outerFaceBenchmarks: readonly Benchmark[] = [];
