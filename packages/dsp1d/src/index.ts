export * from './fourier/index.js';
export {
  extractSignal,
  insertSignal,
  mirror,
  padSignal,
  shift,
  subsample,
  type ExtractSignalOptions,
  type InsertSignalOptions,
  type PadSignalOptions,
  type ShiftOptions,
  type SubsampleOptions,
} from './rearrange.js';
export { normalize, scale, type NormalizeOptions, type ScaleOptions } from './scaling.js';
export type { ComplexArray, ComplexSignal, RealSignal, ResultOf, Signal } from './signal.js';
export { applyWindow, type WindowName, type WindowOptions } from './windows.js';
