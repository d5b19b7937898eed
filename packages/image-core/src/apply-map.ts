import type { Image, RunOptions } from '@fieldloom/core';
import { mappedImage } from '@fieldloom/core/internal';
import { without, withoutMap } from './header.js';
import { checkInput } from './samples.js';

/** Options of {@link applyMap}. */
export interface ApplyMapOptions extends RunOptions {
  /** Drops the map and keeps the samples as they are. */
  readonly remove?: boolean;
}

/** Sends samples through the image's map. Each band gives one band for each column of its table. */
export function applyMap(image: Image, options: ApplyMapOptions = {}): Image {
  checkInput(image);
  const { map } = image;
  if (!map) options.onWarning?.({ code: 'ignored', message: 'The image has no map, so it is unchanged.' });
  if (!map || options.remove) return { ...withoutMap(image), data: image.data.slice() };
  const result = mappedImage(image, options.limits);
  if (map.columns === 1) return result;
  const subrowSize = image.bands === 1 ? map.subrowSize : undefined;
  return { ...without(result, 'subrowSize'), ...(subrowSize !== undefined && { subrowSize }) };
}
