export {
  exponentialNoise,
  gaussianNoise,
  poissonNoise,
  rayleighNoise,
  uniformNoise,
  type GaussianNoiseOptions,
  type NoiseOptions,
  type PoissonNoiseOptions,
  type UniformNoiseOptions,
  type VarianceOptions,
} from './noise.js';
export type { Generated, GeneratorOptions } from './output.js';
export { pulse, type PulseOptions } from './pulse.js';
export { sinc, sinusoid, type SincOptions, type SinusoidOptions } from './waves.js';
export { window, type WindowOptions } from './window.js';
