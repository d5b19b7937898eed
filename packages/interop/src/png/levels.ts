import { statistics, type Range, type WriteOptions } from '@fieldloom/core';
import { checkSize, counted, formatNumber, valueTypeOf } from '@fieldloom/core/internal';
import { warnOfLoss } from '../options.js';
import type { Raster } from './raster.js';

/** Options of `writePng`: how values become levels of brightness. */
export interface WritePngOptions extends WriteOptions {
  /** Bits per sample. Default: 16 for integers that need it to stay exact, otherwise 8. */
  readonly bitDepth?: 8 | 16;
  /**
   * The values that become black and white; those beyond are clipped. Default: integers that fit are
   * written as they are, and other data is scaled from its lowest to its highest finite value.
   */
  readonly range?: Range;
}

/** Samples that PNG can store. */
export interface Levels extends Raster {
  readonly samples: Uint8Array | Uint16Array;
}

function allocate(count: number, depth: number, options: WritePngOptions): Uint8Array | Uint16Array {
  checkSize((count * depth) / 8, "the PNG's samples", options.limits);
  return depth === 16 ? new Uint16Array(count) : new Uint8Array(count);
}

function exactLevels(raster: Raster, depth: number, options: WritePngOptions): Levels {
  const { channels } = raster;
  const samples = allocate(raster.samples.length, depth, options);
  samples.set(raster.samples);
  // Left as it is, a byte's full opacity would be all but invisible in 16 bits.
  if (depth === 16 && channels % 2 === 0 && valueTypeOf(raster.samples) === 'uint8')
    for (let i = channels - 1; i < samples.length; i += channels) samples[i] *= 257;
  return { ...raster, samples };
}

/** A pixel with NaN in any band is transparent, in a band of opacity that is added if need be. */
function scaledLevels(raster: Raster, [min, max]: Range, options: WritePngOptions): Levels {
  const { samples: source, channels: bands } = raster;
  const depth = options.bitDepth ?? 8;
  const white = 2 ** depth - 1;
  const channels = bands % 2 === 1 && source.includes(NaN) ? bands + 1 : bands;
  const samples = allocate(raster.width * raster.height * channels, depth, options);
  // Halving keeps the widest span finite.
  const factor = max - min === Infinity ? 0.5 : 1;
  const low = min * factor;
  const span = max * factor - low;
  let clipped = 0;
  for (let from = 0, to = 0; from < source.length; from += bands, to += channels) {
    let missing = false;
    for (let band = 0; band < bands; band++) {
      const value = source[from + band];
      if (value !== value) missing = true;
      else if (value >= min && value <= max)
        samples[to + band] = Math.round(white * (span > 0 ? (value * factor - low) / span : 0.5));
      else {
        clipped++;
        if (value > max) samples[to + band] = white;
      }
    }
    if (missing) samples[to + channels - 1] = 0;
    else if (channels > bands) samples[to + bands] = white;
  }
  if (clipped > 0) warnOfLoss(options, `The range clips ${counted(clipped, 'value')}.`);
  return { ...raster, channels, samples };
}

/** Integers that fit stay as they are; anything else is scaled. */
export function toLevels(raster: Raster, options: WritePngOptions): Levels {
  const { bitDepth, range } = options;
  if (range || raster.bilevel) return scaledLevels(raster, range ?? [0, 1], options);
  const type = valueTypeOf(raster.samples);
  if (type === 'uint8') return exactLevels(raster, bitDepth ?? 8, options);
  const { count, min, max } = statistics(raster.samples);
  if (!type.startsWith('float') && min >= 0 && max < 2 ** (bitDepth ?? 16))
    return exactLevels(raster, bitDepth ?? (max > 255 ? 16 : 8), options);
  if (count === 0) {
    options.onWarning?.({ code: 'empty', message: 'The data has no finite value to show.' });
    return scaledLevels(raster, [0, 0], options);
  }
  const scaling =
    min === max
      ? `Every finite value is ${formatNumber(min)}, and is written as mid-grey.`
      : `Values from ${formatNumber(min)} to ${formatNumber(max)} are scaled to 0 to ${2 ** (bitDepth ?? 8) - 1}.`;
  warnOfLoss(options, raster.channels % 2 === 0 ? `${scaling} The last band becomes opacity.` : scaling);
  return scaledLevels(raster, [min, max], options);
}
