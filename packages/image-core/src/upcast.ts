import type { Image, RunOptions, SampleType } from '@fieldloom/core';
import { checkChoice } from '@fieldloom/core/internal';
import { convertType } from './convert-type.js';
import { badInput, checkInputs, isDouble, sampleTypes } from './samples.js';

/** Options of {@link upcast}. */
export interface UpcastOptions extends RunOptions {
  /** The sample type of the results. Default: the highest among the images. */
  readonly type?: SampleType;
}

/** Types rise in their listed order, except that complex64 lacks the precision of float64. */
function isAtLeast(wide: SampleType, narrow: SampleType): boolean {
  return sampleTypes.indexOf(wide) >= sampleTypes.indexOf(narrow) && (isDouble(wide) || !isDouble(narrow));
}

function losesDigits({ type, data }: Image, target: SampleType): boolean {
  if (type !== 'int32' || target === 'int32' || isDouble(target)) return false;
  for (let i = 0; i < data.length; i++) if (Math.fround(data[i]) !== data[i]) return true;
  return false;
}

/** Brings images of any sizes to one sample type, and refuses to narrow any. A set bit becomes 1. */
export function upcast(images: readonly Image[], options: UpcastOptions = {}): Image[] {
  checkInputs(images);
  const fitting = sampleTypes.filter((wide) => images.every((image) => isAtLeast(wide, image.type)));
  const type = checkChoice('type', options.type ?? fitting[0], sampleTypes);
  const wider = images.findIndex((image) => !isAtLeast(type, image.type));
  if (wider >= 0) {
    throw badInput(
      `image ${wider + 1} has ${images[wider].type} samples, so casting down to ${type} is not allowed; ` +
        `the type must be ${fitting.join(' or ')}. Use convert-type to narrow.`,
    );
  }
  return images.map((image, i) => {
    if (losesDigits(image, type)) {
      const message = `Image ${i + 1} has integers that ${type} rounds; double precision keeps them.`;
      options.onWarning?.({ code: 'lossy', message });
    }
    return convertType(image, { type, scale: 1, limits: options.limits });
  });
}
