import type { Image, SampleType } from '@fieldloom/core';
import { arrayTypes, sampleLayouts } from '@fieldloom/core/internal';
import * as images from '@fieldloom/image-core';
import { trial, type Benchmark, type Trial } from '../benchmark.js';

const SIZE = 4096;

type Operation = (image: Image) => Image | Image[];

/** Values from -20 to 280 with no pattern for a branch predictor, so that bytes both round and saturate. */
function noise(type: SampleType, size: number, bands: number): Image {
  const { valueType, parts } = sampleLayouts[type];
  const data = new arrayTypes[valueType](size * size * bands * parts);
  const block = new Float64Array(65521).map((_, i) =>
    type === 'bit' ? i % 2 : ((i * i * 7919) % 30011) / 100 - 20,
  );
  for (let start = 0; start < data.length; start += block.length)
    data.set(block.subarray(0, data.length - start), start);
  return { width: size, height: size, bands, type, data };
}

/** Shows the code every sample type first, as a long-lived process would. */
function useEveryType(operation: Operation): void {
  const types = Object.keys(sampleLayouts) as SampleType[];
  for (const from of types) {
    const image = noise(from, 96, 3);
    operation(image);
    for (const type of types) images.convertType(image, { type, scale: 2 });
  }
}

function againstCopy(
  name: string,
  title: string,
  type: SampleType,
  bands: number,
  run: Operation,
): Benchmark {
  const ours = (): Trial => {
    useEveryType(run);
    const image = noise(type, SIZE, bands);
    return trial({ run: () => run(image), figures: () => [] });
  };
  const copy = (): Trial => {
    const image = noise(type, SIZE, bands);
    const resultBytes = [run(image)].flat().reduce((sum, { data }) => sum + data.byteLength, 0);
    const larger = new Uint8Array(Math.max(image.data.byteLength, resultBytes)).fill(1);
    return trial({ run: () => larger.slice(), figures: () => [] });
  };
  return {
    name: `image-${name}`,
    title: `${SIZE}² x ${bands} ${type}, ${title}`,
    tolerance: 0,
    contenders: [
      { name: 'Fieldloom', setUp: ours },
      { name: 'slice() of the larger side', target: 1 / 3, setUp: copy },
    ],
  };
}

function conversion(
  from: SampleType,
  type: SampleType,
  how: { scale?: number; normalize?: number } = {},
): Benchmark {
  const name = ['convert', from, type, ...Object.keys(how)].join('-');
  const title = [`to ${type}`, ...Object.entries(how).map((entry) => entry.join(' '))].join(', ');
  return againstCopy(name, title, from, 1, (image) => images.convertType(image, { type, ...how }));
}

/** Type, band and region operations, each against a plain copy of its input or its output. */
export const imageBenchmarks: Benchmark[] = [
  conversion('float32', 'uint8'),
  conversion('float32', 'uint8', { scale: 0.7 }),
  conversion('float32', 'uint8', { normalize: 255 }),
  conversion('uint8', 'float32'),
  conversion('uint8', 'float32', { scale: 0.7 }),
  conversion('float64', 'int16'),
  conversion('float64', 'int16', { scale: 150 }),
  conversion('int16', 'uint8'),
  conversion('uint8', 'uint8', { scale: 0.7 }),
  conversion('float32', 'complex64'),
  conversion('complex64', 'float32'),
  againstCopy('extract-band', 'one band', 'uint8', 3, (image) => images.extractBand(image, { band: 1 })),
  againstCopy('split-bands', 'three bands', 'uint8', 3, images.splitBands),
  againstCopy('combine-bands', 'stacked twice', 'float32', 1, (image) => images.combineBands([image, image])),
  againstCopy('bands-to-vectors', 'bands as vectors', 'float32', 3, images.bandsToVectors),
  againstCopy('vectors-to-rows', 'vectors as rows', 'uint8', 3, images.vectorsToRows),
  againstCopy('mosaic', 'tiles of 256²', 'float32', 1, (image) =>
    images.mosaicToBands(image, {
      tileWidth: Math.min(256, image.width),
      tileHeight: Math.min(256, image.height),
    }),
  ),
  againstCopy('crop', 'all but 17 rows and columns', 'float32', 1, (image) =>
    images.crop(image, { x: 17, y: 17 }),
  ),
  againstCopy('pad', 'a border of 17', 'float32', 1, (image) => images.pad(image, { x: 17, y: 17, real: 5 })),
  againstCopy('insert', 'over itself', 'uint8', 1, (image) => images.insert(image, image, { x: 17, y: 17 })),
];
