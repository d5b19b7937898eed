import { defineGenerator } from './define.js';

const seed = {
  kind: 'integer',
  min: 0,
  max: Number.MAX_SAFE_INTEGER,
  summary: 'Gives the same noise on every platform and in every release; random unless given',
} as const;
const variance = { kind: 'number', min: 0, default: 1, summary: 'The variance of the samples' } as const;

/** The generators of noise. */
export const noise = [
  defineGenerator({
    name: 'exponential-noise',
    aliases: ['dgexpon'],
    summary: 'Exponentially distributed noise',
    details: 'The density is exp(−x / m) / m for x ≥ 0, where the mean m is the square root of the variance.',
    examples: ['fieldloom exponential-noise --variance 4 --seed 1 -o exponential.csv'],
    options: { variance, seed },
    parameters: ['variance'],
    generate: (library, options) => library.exponentialNoise(options),
  }),
  defineGenerator({
    name: 'gaussian-noise',
    aliases: ['dggauss'],
    summary: 'Normally distributed noise',
    details: 'The density is exp(−(x − mean)² / (2·variance)) / √(2π·variance).',
    examples: ['fieldloom gaussian-noise --signals 2 --parameters moments.csv --seed 1 -o gaussian.svg'],
    options: { mean: { kind: 'number', default: 0, summary: 'The mean of the samples' }, variance, seed },
    parameters: ['mean', 'variance'],
    generate: (library, options) => library.gaussianNoise(options),
  }),
  defineGenerator({
    name: 'poisson-noise',
    aliases: ['dgpoiss'],
    summary: 'Counts of random events',
    details: 'The chance of the count k is mᵏ·exp(−m) / k!, where the mean m is variance·time, at most 10¹².',
    examples: ['fieldloom poisson-noise --variance 3 --time 2 --type int32 --seed 1 -o counts.npy'],
    options: {
      variance: { ...variance, summary: 'The variance, and so the mean, of the count in unit time' },
      time: { kind: 'number', min: 0, default: 1, summary: 'The interval over which events are counted' },
      seed,
    },
    parameters: ['variance', 'time'],
    generate: (library, options) => library.poissonNoise(options),
  }),
  defineGenerator({
    name: 'rayleigh-noise',
    aliases: ['dgrleigh'],
    summary: 'Rayleigh-distributed noise',
    details: 'The density is (x / σ²)·exp(−x² / (2σ²)) for x ≥ 0, where σ² = variance / (2 − π/2).',
    examples: ['fieldloom rayleigh-noise --points 1000 --seed 1 -o rayleigh.xv'],
    options: { variance, seed },
    parameters: ['variance'],
    generate: (library, options) => library.rayleighNoise(options),
  }),
  defineGenerator({
    name: 'uniform-noise',
    aliases: ['dgunif'],
    summary: 'Evenly distributed noise',
    details: 'The density is 1 / (max − min) between the two.',
    examples: ['fieldloom uniform-noise --min -1 --max 1 --type complex64 --seed 1 -o uniform.npy'],
    options: {
      min: { kind: 'number', default: 0, summary: 'The lowest value' },
      max: { kind: 'number', default: 1, summary: 'The highest value' },
      seed,
    },
    parameters: ['min', 'max'],
    generate: (library, options) => library.uniformNoise(options),
  }),
];
