import { FieldloomError, type Image, type RunOptions, type SampleType } from '@fieldloom/core';
import { checkChoice, checkFinite, counted } from '@fieldloom/core/internal';
import { complexToReal, realToComplex } from './complex.js';
import { convertValues, finiteRange, type Mapping } from './convert-values.js';
import { without } from './header.js';
import { bandOf, checkInput, createRaster, floatType, isDouble, partsOf, sampleTypes } from './samples.js';
import type { Raster } from './samples.js';

/** Options of {@link convertType}. */
export interface ConvertTypeOptions extends RunOptions {
  /** The sample type of the result. */
  readonly type: SampleType;
  /** Multiplies every sample. Default: 1, but 255 from bit to uint8. */
  readonly scale?: number;
  /** Instead of `scale`: what the greatest value becomes. For uint8 the range always becomes 0 to 255. */
  readonly normalize?: number;
  /** Normalises each band on its own. */
  readonly perBand?: boolean;
}

function normalization(samples: Raster, type: SampleType, peak: number): Mapping {
  const sizes = partsOf(samples.type) === 2 ? complexToReal(samples, { part: 'magnitude' }) : samples;
  const [min, max] = finiteRange(sizes.data);
  if (min > max) return {};
  if (type !== 'uint8') return max === 0 ? { offset: min, peak: 0 } : { span: max, peak };
  // Halving keeps the span of the widest float64 data finite.
  const scale = Number.isFinite(max - min) ? 1 : 0.5;
  return { scale, offset: min * scale, span: max * scale - min * scale || 1, peak: 255 };
}

function checkOptions({ map }: Image, options: ConvertTypeOptions): void {
  const { type, scale, normalize, perBand } = options;
  const warn = (code: 'ignored' | 'inconsistent', message: string): void =>
    options.onWarning?.({ code, message });
  checkChoice('type', type, sampleTypes);
  checkFinite('scale', scale ?? 1);
  checkFinite('normalize', normalize ?? 1);
  if (scale !== undefined && normalize !== undefined) {
    const reason = `scale is ${scale} and normalize is ${normalize}, but only one of them can be given.`;
    throw new FieldloomError('bad-option', reason);
  }
  if (perBand && normalize === undefined) warn('ignored', 'Per-band has no effect without normalize.');
  if (type === 'uint8' && (normalize ?? 255) !== 255)
    warn('ignored', `Bytes are always normalised onto 0 to 255, not to ${normalize}.`);
  if (map && (normalize !== undefined || (scale ?? 1) !== 1))
    warn('inconsistent', 'The map is kept, but scaled samples choose other entries. Use apply-map first.');
}

/** Converts samples with as many parts as the result's. */
function convertSamples(source: Raster, type: SampleType, options: ConvertTypeOptions): Raster {
  const { scale = source.type === 'bit' && type === 'uint8' ? 255 : 1, normalize, perBand } = options;
  const result = createRaster({ ...source, type }, options.limits);
  let missing = 0;
  if (normalize === undefined) {
    if (scale === 1 && source.type === type) result.data.set(source.data);
    else missing = convertValues(source.data, result.data, type, { scale });
  } else {
    for (let band = 0; band < (perBand ? source.bands : 1); band++) {
      const samples = perBand ? { ...source, bands: 1, data: bandOf(source, band) } : source;
      const target = perBand ? bandOf(result, band) : result.data;
      missing += convertValues(samples.data, target, type, normalization(samples, type, normalize));
    }
  }
  if (missing > 0) {
    const message = `${counted(missing, 'NaN sample')} became 0, since ${type} has no NaN.`;
    options.onWarning?.({ code: 'lossy', message });
  }
  return result;
}

/**
 * Changes the sample type, with scaling or normalisation if asked. Integers round to nearest, ties to
 * even, and saturate; NaN becomes 0. Complex samples give their real part to a real type.
 *
 * @example
 * const bytes = convertType(image, { type: 'uint8', normalize: 255 });
 */
export function convertType(image: Image, options: ConvertTypeOptions): Image {
  checkInput(image);
  checkOptions(image, options);
  const { type, limits } = options;
  if (partsOf(image.type) === partsOf(type)) return { ...image, ...convertSamples(image, type, options) };
  const isUnscaled = options.normalize === undefined && (options.scale ?? 1) === 1;
  const convertReal = (real: Raster, to: SampleType): Raster =>
    isUnscaled && real.type === to ? real : convertSamples(real, to, options);
  if (partsOf(type) === 2) {
    const real = without(convertReal(image, floatType(false, isDouble(type))), 'map');
    return { ...image, ...realToComplex(real, undefined, { limits }) };
  }
  options.onWarning?.({ code: 'lossy', message: 'Only the real parts are kept. See complex-to-real.' });
  const real = complexToReal(image, { part: 'real', limits });
  return { ...image, ...convertReal(real, type) };
}
