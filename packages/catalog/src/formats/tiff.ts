import { asImage, dataOf } from '../adapt.js';
import { defineReader, defineWriter, type FormatDescription } from '../format.js';

/** TIFF and GeoTIFF images. */
export const tiff: FormatDescription = {
  name: 'tiff',
  summary: 'TIFF or GeoTIFF image, of integers or floats',
  extensions: ['.tif', '.tiff'],
  reader: defineReader({
    load: () => import('@fieldloom/interop/tiff'),
    recognize: ({ isTiff }, { bytes }) => isTiff(bytes),
    open: ({ readTiffSeries }, { bytes }, options) => readTiffSeries(bytes, options),
  }),
  writer: defineWriter({
    holdsSeries: true,
    options: { compress: { kind: 'boolean', summary: 'Compress the data of a TIFF or VTK XML file' } },
    async write(product, options) {
      const { writeTiffChunks } = await import('@fieldloom/interop/tiff');
      const { series } = product;
      const pages = series?.steps.map((_, step) => asImage(series.read(step).data, options));
      return [...writeTiffChunks(pages ?? asImage(dataOf(product), options), options)];
    },
  }),
};
