import { isImage } from '@fieldloom/core';
import { encodeText, extendedDims, valueTypeOf } from '@fieldloom/core/internal';
import { dataOf } from '../adapt.js';
import { defineReader, defineWriter, type FormatDescription, type Product } from '../format.js';
import type { Data, Picture } from '../module.js';
import { flagOf } from '../options.js';
import { singleStep } from './single-step.js';

/** The options of figures. None has a default here, so that a module's own figure can set them. */
export const pictureOptions = {
  size: {
    kind: 'numbers',
    items: [2, 2],
    min: 16,
    placeholder: 'WxH',
    summary: 'Size of the picture in pixels',
  },
  azimuth: { kind: 'number', placeholder: 'degrees', summary: 'Direction of the camera round the z axis' },
  elevation: {
    kind: 'number',
    min: -90,
    max: 90,
    placeholder: 'degrees',
    summary: 'Height of the camera above the x-y plane',
  },
  colormap: {
    kind: 'choice',
    choices: ['viridis', 'diverging', 'red-blue', 'gray', 'magma', 'turbo'],
    synonyms: { grey: 'gray' },
    summary: 'Colours of values; viridis unless given',
  },
  range: {
    kind: 'numbers',
    items: [2, 2],
    placeholder: 'min,max',
    summary: 'Values at the ends of the colour scale',
  },
  log: { kind: 'boolean', summary: 'Use a logarithmic scale of values' },
  array: { kind: 'text', placeholder: 'name', summary: 'The array to show, by name or by number from 0' },
  component: { kind: 'integer', min: 0, summary: 'The component to show, from 0, instead of the magnitude' },
  title: { kind: 'text', summary: 'A title above the figure' },
  xLabel: { kind: 'text', summary: 'The label of the horizontal axis' },
  yLabel: { kind: 'text', summary: 'The label of the vertical axis' },
  noAxes: { kind: 'boolean', summary: 'Leave the axes out' },
  aspect: {
    kind: 'choice',
    choices: ['auto', 'equal', 'fill'],
    summary: 'Whether all axes have one scale, or the data fills the frame',
  },
  edges: { kind: 'boolean', summary: 'Draw the edges of cells' },
} as const;

/** The figure of a product, under the options that the user gave. */
function figureOf(
  product: Product,
  given: { readonly noAxes?: boolean },
): Required<Pick<Picture, 'layers' | 'options'>> {
  const { layers, options } = product.picture ?? { layers: [dataOf(product)] };
  return { layers, options: { ...options, ...given, ...(given.noAxes && { axes: false }) } };
}

/** Whether data is pixels: an image, or a uniform 2D field of bytes, which is how AVS kept images. */
function isPixels(data: Data): boolean {
  if (isImage(data)) return true;
  const { grid, nodeArrays } = data;
  const bytes = nodeArrays.length > 0 && nodeArrays.every(({ values }) => valueTypeOf(values) === 'uint8');
  return bytes && grid.kind === 'uniform' && extendedDims(grid.dims).length === 2;
}

/** PNG images and figures. */
export const png: FormatDescription = {
  name: 'png',
  summary: 'An image pixel for pixel; anything else as a figure',
  extensions: ['.png'],
  reader: defineReader({
    load: () => import('@fieldloom/interop/png'),
    recognize: ({ isPng }, { bytes }) => isPng(bytes),
    open: ({ readPng }, { bytes }, options) => singleStep(readPng(bytes, options)),
  }),
  writer: defineWriter({
    draws: true,
    options: {
      ...pictureOptions,
      bitDepth: {
        kind: 'choice',
        choices: ['8', '16'],
        summary: 'Bits per sample of an image written as PNG',
      },
    },
    async write(product, options) {
      if ((product.picture && !product.picture.keepsPixels) || !isPixels(dataOf(product))) {
        const [{ renderPng }, rasterizer] = await Promise.all([
          import('@fieldloom/render'),
          options.host.loadRasterizer(),
        ]);
        const figure = figureOf(product, options);
        return renderPng(figure.layers, rasterizer, figure.options);
      }
      const unused = Object.keys(pictureOptions).filter((name) => name !== 'range' && name in options);
      if (unused.length > 0) {
        const message = `An image is written pixel for pixel, without ${unused.map(flagOf).join(', ')}. The render command draws it as a figure.`;
        options.onWarning?.({ code: 'ignored', message });
      }
      const bitDepth = options.bitDepth && ({ 8: 8, 16: 16 } as const)[options.bitDepth];
      return (await import('@fieldloom/interop/png')).writePng(dataOf(product), { ...options, bitDepth });
    },
  }),
};

/** SVG figures. */
export const svg: FormatDescription = {
  name: 'svg',
  summary: 'A figure whose lines and text stay editable',
  extensions: ['.svg'],
  page: '../pictures.md',
  writer: defineWriter({
    draws: true,
    options: pictureOptions,
    async write(product, options) {
      const figure = figureOf(product, options);
      return encodeText((await import('@fieldloom/render')).renderSvg(figure.layers, figure.options));
    },
  }),
};
