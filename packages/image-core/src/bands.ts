import type { Image, RunOptions } from '@fieldloom/core';
import { checkInteger, counted } from '@fieldloom/core/internal';
import { tableOf, withNewBands } from './header.js';
import { badInput, bandOf, checkInput, createRaster } from './samples.js';

/** Options of {@link extractBand} and {@link splitBands}. */
export interface BandOptions extends RunOptions {
  /** The band, or the first of the three, from 0. Default: 0. */
  readonly band?: number;
  /** What the result's comment calls the image, such as its file's name. */
  readonly sourceName?: string;
}

function takeBands(image: Image, count: number, { band = 0, sourceName, limits }: BandOptions): Image[] {
  checkInput(image);
  const last = checkInteger('band', band, 0) + count - 1;
  if (last >= image.bands) {
    const wanted = count === 1 ? `band ${band} is` : `bands ${band} to ${last} are`;
    throw badInput(`${wanted} needed, but the image has ${counted(image.bands, 'band')}, numbered from 0.`);
  }
  return Array.from({ length: count }, (_, i) => {
    const result = createRaster({ ...image, bands: 1 }, limits);
    result.data.set(bandOf(image, band + i));
    const note = `Band ${band + i}${sourceName ? ` of ${sourceName}` : ''}`;
    return {
      ...withNewBands(image),
      ...result,
      ...(image.map && { map: tableOf(image.map, band + i) }),
      comment: image.comment ? `${image.comment.replace(/\n$/, '')}\n${note}` : note,
    };
  });
}

/** One band, with its table of the map. The comment gains the band's number. */
export function extractBand(image: Image, options: BandOptions = {}): Image {
  return takeBands(image, 1, options)[0];
}

/** Three consecutive bands, each as {@link extractBand} gives it. */
export function splitBands(image: Image, options: BandOptions = {}): [Image, Image, Image] {
  return takeBands(image, 3, options) as [Image, Image, Image];
}
