import type { Image, RunOptions } from '@fieldloom/core';
import { checkInteger, startingAt } from '@fieldloom/core/internal';
import { transformLocations, withoutMap } from './header.js';
import { cutRectangle } from './rectangles.js';
import { badInput, checkInput } from './samples.js';

/** Options of {@link cropCenter}. */
export interface CropCenterOptions extends RunOptions {
  /** Columns to keep. Default: as many as there are. */
  readonly width?: number;
  /** Rows to keep. Default: as many as there are. */
  readonly height?: number;
  /** Leaves the map out of the result. */
  readonly dropMap?: boolean;
}

/** Options of {@link crop}. */
export interface CropOptions extends CropCenterOptions {
  /** The first column to keep. Default: 0. */
  readonly x?: number;
  /** The first row to keep. Default: 0. */
  readonly y?: number;
}

function checkFits(image: Image, width: number, height: number): void {
  checkInteger('width', width, 1);
  checkInteger('height', height, 1);
  if (width > image.width || height > image.height) {
    throw badInput(
      `the region is ${width} x ${height} pixels, but can be no larger than the image, ${image.width} x ${image.height}.`,
    );
  }
}

/** The place on the map of an image that is itself a crop, since its parent is about to be forgotten. */
function ownGeoreference({ georeference, origin, width, height }: Image): Pick<Image, 'georeference'> {
  if (!georeference || !origin) return {};
  return {
    georeference: {
      ...georeference,
      size: [width, height],
      transform: startingAt(georeference.transform, ...origin),
    },
  };
}

/** A rectangle of an image, clipped at the edges. The result records its corner as `origin`. */
export function crop(image: Image, options: CropOptions = {}): Image {
  checkInput(image);
  const x = checkInteger('x', options.x ?? 0, 0);
  const y = checkInteger('y', options.y ?? 0, 0);
  if (x >= image.width || y >= image.height) {
    throw badInput(
      `the region starts at (${x}, ${y}), but must start within the image, (0, 0) to (${image.width - 1}, ${image.height - 1}).`,
    );
  }
  const { width = image.width - x, height = image.height - y, limits } = options;
  checkFits(image, width, height);
  const kept = { x, y, width: Math.min(width, image.width - x), height: Math.min(height, image.height - y) };
  if (kept.width < width || kept.height < height) {
    const message = `The region passes the image's edge, so it is clipped to ${kept.width} x ${kept.height} pixels.`;
    options.onWarning?.({ code: 'assumed', message });
  }
  return {
    ...(options.dropMap ? withoutMap(image) : image),
    ...cutRectangle(image, kept, limits),
    ...transformLocations(image, (coordinates) => cutRectangle(coordinates, kept, limits)),
    ...ownGeoreference(image),
    origin: [x, y],
  };
}

/** The middle of an image: along each axis, {@link crop} from floor((size - wanted) / 2). */
export function cropCenter(image: Image, options: CropCenterOptions = {}): Image {
  checkInput(image);
  const { width = image.width, height = image.height } = options;
  checkFits(image, width, height);
  const [x, y] = [image.width - width, image.height - height].map((spare) => Math.floor(spare / 2));
  return crop(image, { ...options, x, y, width, height });
}
