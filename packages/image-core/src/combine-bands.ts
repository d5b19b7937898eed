import type { Image, ImageMap, RunOptions } from '@fieldloom/core';
import { haveSameShape, haveSameTables, joinTables, loseMap, tableOf, withNewBands } from './header.js';
import { checkAlike, checkInputs, createRaster } from './samples.js';

/** One map for the bands of all the images, if each has a map and their tables are alike. */
function combinedMap(images: readonly Image[]): ImageMap | undefined {
  const maps = images.flatMap(({ map }) => map ?? []);
  if (maps.length < images.length || !maps.every((map) => haveSameShape(map, maps[0]))) return undefined;
  if (maps.every((map) => map.scheme === 'shared' && haveSameTables(map, maps[0])))
    return maps.find(({ required }) => required) ?? maps[0];
  return joinTables(
    maps.flatMap((map, i) => Array.from({ length: images[i].bands }, (_, band) => tableOf(map, band))),
  );
}

/** Stacks the bands of images of one size and type. The rest of the header is the first image's. */
export function combineBands(images: readonly Image[], options: RunOptions = {}): Image {
  checkInputs(images);
  images.forEach((image, i) =>
    checkAlike(
      ['image 1', images[0]],
      [`image ${i + 1}`, image],
      ['width', 'height', 'type'],
      'size and type',
    ),
  );
  const map = combinedMap(images);
  const because = 'the images do not all have maps of one size and type';
  const [first] = map ? images : images.map((image) => loseMap(image, because, options));
  const bands = images.reduce((sum, image) => sum + image.bands, 0);
  const result = createRaster({ ...first, bands }, options.limits);
  let start = 0;
  for (const { data } of images) {
    result.data.set(data, start);
    start += data.length;
  }
  const { locations } = images.find((image) => image.locations) ?? first;
  return {
    ...(images.length > 1 ? withNewBands(first) : first),
    ...result,
    ...(map && { map }),
    ...(locations && { locations }),
  };
}
