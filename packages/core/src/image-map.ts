import { FieldloomError } from './errors.js';
import { mapTableCount, sampleLayouts, type Image } from './image.js';
import { checkSize, type Limits } from './options.js';
import { arrayTypes } from './values.js';

/** The image with its samples sent through its map: one band for each column of each band's table. */
export function mappedImage(image: Image, limits?: Limits): Image {
  const { map, ...rest } = image;
  if (!map) return image;
  if (map.scheme === 'group' && image.bands > 1) {
    throw new FieldloomError(
      'unsupported',
      'the image has a group map, for which Khoros defines no look-up.',
    );
  }
  if (sampleLayouts[image.type].parts === 2) {
    throw new FieldloomError(
      'bad-input',
      `${image.type} samples cannot choose map entries; real samples are needed.`,
    );
  }
  const { valueType, parts } = sampleLayouts[map.type];
  const pixels = image.width * image.height;
  const bands = image.bands * map.columns;
  checkSize(pixels * bands * parts * arrayTypes[valueType].BYTES_PER_ELEMENT, 'the mapped image', limits);
  const data = new arrayTypes[valueType](pixels * bands * parts);
  const tables = mapTableCount(map.scheme, image.bands);
  for (let band = 0; band < image.bands; band++) {
    const samples = image.data.subarray(band * pixels, (band + 1) * pixels);
    for (let column = 0; column < map.columns; column++) {
      const table = ((band % tables) * map.columns + column) * map.entries;
      const target = (band * map.columns + column) * pixels;
      for (let i = 0; i < pixels; i++) {
        const entry = Math.round(samples[i]);
        if (!(entry >= 0 && entry < map.entries)) {
          const place = `column ${i % image.width}, row ${Math.floor(i / image.width)}, band ${band}`;
          throw new FieldloomError(
            'bad-input',
            `the sample at ${place} is ${samples[i]}, but the map has entries 0 to ${map.entries - 1}.`,
          );
        }
        for (let part = 0; part < parts; part++)
          data[(target + i) * parts + part] = map.data[(table + entry) * parts + part];
      }
    }
  }
  return { ...rest, bands, type: map.type, data };
}

/** Whether an image is one band of indices into a palette of grey, RGB or RGBA bytes. */
export function hasPalette({ map, bands }: Image): boolean {
  return bands === 1 && map?.type === 'uint8' && [1, 3, 4].includes(map.columns);
}

/** Whether an image's three bands, if it has them, may be shown as red, green and blue. */
export function hasRgbModel({ colorModel }: Image): boolean {
  return colorModel === undefined || colorModel.endsWith('rgb');
}
