import {
  FieldloomError,
  type Field,
  type Image,
  type NumericArray,
  type WriteOptions,
} from '@fieldloom/core';
import {
  checkField,
  componentOf,
  extendedDims,
  hasRgbModel,
  interleaveArrays,
  mappedImage,
  nodeArray,
  quote,
  sampleLayouts,
  threeDims,
  toScalars,
  transposeValues,
  valueTypeOf,
} from '@fieldloom/core/internal';
import { warnOfLoss } from '../options.js';

/** Real samples, pixel after pixel: grey, grey and opacity, RGB or RGBA. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly samples: NumericArray;
  /** True if the samples are bits, 1 being white. */
  readonly bilevel?: boolean;
}

function channelsFor(bands: number, options: WriteOptions): number {
  if (bands <= 4) return bands;
  warnOfLoss(options, `PNG holds one to four bands, so only the first of ${bands} is written.`);
  return 1;
}

/** An image's samples, sent through its map. Complex samples give their magnitude. */
export function imageRaster(source: Image, options: WriteOptions): Raster {
  const image = mappedImage(source, options.limits);
  const { width, height, type } = image;
  const { parts } = sampleLayouts[type];
  const channels = channelsFor(image.bands, options);
  let values = image.data.subarray(0, width * height * channels * parts);
  if (parts === 2) {
    warnOfLoss(options, 'PNG cannot hold complex samples, so their magnitude is written.');
    values = toScalars({ name: '', components: 2, values }).values;
  }
  if (channels >= 3 && !hasRgbModel(image) && image.colorModel !== 'generic')
    warnOfLoss(options, `The ${image.colorModel} bands are written as red, green and blue, unconverted.`);
  const samples = transposeValues(values, channels, width * height);
  return { width, height, channels, samples, bilevel: type === 'bit' };
}

/** A field's first node array, or all of them if they are bytes. A volume gives its first layer. */
export function fieldRaster(field: Field, options: WriteOptions): Raster {
  checkField(field);
  const { grid, nodeArrays } = field;
  if (grid.kind === 'unstructured') {
    const reason = 'a PNG needs rows and columns, but this is an unstructured grid. Render it instead.';
    throw new FieldloomError('bad-input', reason);
  }
  const first = nodeArray(field);
  const allBytes = nodeArrays.every(({ values }) => valueTypeOf(values) === 'uint8');
  const { values, components } = allBytes ? interleaveArrays(nodeArrays, ['uint8'], options.limits) : first;
  if (field.cellArrays.length > 0 || (!allBytes && nodeArrays.length > 1))
    warnOfLoss(options, `The PNG shows ${allBytes ? 'the node arrays' : `array ${quote(first.name)}`} only.`);
  const [width, height, layers] = threeDims(grid.dims.length === 3 ? extendedDims(grid.dims) : grid.dims);
  if (layers > 1) warnOfLoss(options, `PNG is flat, so only the first of ${layers} layers is written.`);
  const layer = values.subarray(0, width * height * components);
  const channels = channelsFor(components, options);
  return {
    width,
    height,
    channels,
    samples: channels < components ? componentOf(layer, components, 0) : layer,
  };
}
