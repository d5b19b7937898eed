import { FieldloomError, type Image } from '@fieldloom/core';
import { checkInteger, counted } from '@fieldloom/core/internal';
import { checkHeights } from './heights.js';
import { fitBand } from './least-squares.js';
import { gateOf, type MaskOptions } from './mask.js';

/** The plane a·x + b·y + c, where x is the column and y the row, from 0 at the top left. */
export interface Plane {
  readonly a: number;
  readonly b: number;
  readonly c: number;
}

/** Options of {@link fitPlane}. */
export interface FitPlaneOptions extends MaskOptions {
  /** Counted from 0. Default: 0. */
  readonly band?: number;
}

/** The least-squares plane through one band, with slopes per pixel. Missing and masked pixels are left out. */
export function fitPlane(image: Image, options: FitPlaneOptions = {}): Plane {
  checkHeights(image);
  const band = checkInteger('band', options.band ?? 0, 0);
  if (band >= image.bands) {
    throw new FieldloomError(
      'bad-input',
      `the image has ${counted(image.bands, 'band')}, numbered from 0, so no band ${band}.`,
    );
  }
  const plane = fitBand(image, band, gateOf(options.mask, image, band), options);
  if (!plane) {
    throw new FieldloomError(
      'bad-input',
      `a plane needs at least one height, but every pixel of band ${band} is missing or masked.`,
    );
  }
  const { a, b, centreX, centreY, level } = plane;
  return { a, b, c: level - (a * centreX + b * centreY) };
}
