export { convolve, type ConvolveOptions } from './convolve.js';
export { autocorrelate, crossCorrelate, type CorrelateOptions } from './correlate.js';
export { fft, type FftOptions } from './fft.js';
export { spectrum, type Spectrum, type SpectrumOptions } from './spectrum.js';
export type { ConvolutionMethod } from './choose-method.js';
export type { Detrend } from './segments.js';
