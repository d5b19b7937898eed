import { readFileSync, writeFileSync } from 'node:fs';
import type { Image } from '@fieldloom/core';
import { readTiff, writeTiff } from '@fieldloom/interop/tiff';
import { slope, surfaceDistance } from '@fieldloom/surface';
import { trial, type Benchmark, type Trial } from '../benchmark.js';
import { loadImage, save } from '../data-files.js';
import { fieldloom } from '../programs.js';

const PIXEL_SIZE = 30;
const RADIANS_PER_DEGREE = Math.PI / 180;
/** 0.001 degree, on the scale of {@link angleFigures}. */
const ANGLE_TOLERANCE = (0.001 * RADIANS_PER_DEGREE) / 2;

/**
 * Hills with level lakes. Heights are multiples of 1/1024, so that GDAL's float32 sums are exact: otherwise its own
 * rounding moves the aspect of nearly level cells by far more than the tolerance.
 */
function terrain(size: number): Image {
  const data = new Float32Array(size * size).map((_, pixel) => {
    const x = pixel % size;
    const y = Math.floor(pixel / size);
    const height = 900 + 500 * Math.sin(x / 97) * Math.cos(y / 71) + 60 * Math.sin(x / 7 + y / 11);
    return Math.round(1024 * Math.max(height, 450)) / 1024;
  });
  return { width: size, height: size, bands: 1, type: 'float32', data, pixelSize: [PIXEL_SIZE, PIXEL_SIZE] };
}

/**
 * For every inner pixel, the slope in radians and the aspect as a unit vector, which has no wrap at 360 degrees
 * and is zero on level ground. All are halved, since figures below 1 are compared absolutely.
 */
function angleFigures({ width, height, data: slopes }: Image, { data: aspects }: Image): Float64Array {
  const figures = new Float64Array(3 * (width - 2) * (height - 2));
  for (let y = 1, at = 0; y < height - 1; y++) {
    for (let pixel = y * width + 1; pixel < (y + 1) * width - 1; pixel++, at += 3) {
      figures[at] = (slopes[pixel] * RADIANS_PER_DEGREE) / 2;
      if (!(aspects[pixel] >= 0)) continue;
      figures[at + 1] = Math.cos(aspects[pixel] * RADIANS_PER_DEGREE) / 2;
      figures[at + 2] = Math.sin(aspects[pixel] * RADIANS_PER_DEGREE) / 2;
    }
  }
  return figures;
}

function ourSlope(): Trial {
  const heights = loadImage('heights.npy');
  return trial({
    run: () => slope(heights, { stencil: 'horn', facing: 'downhill', pixelSize: PIXEL_SIZE }),
    figures: (result) => angleFigures(result.slope, result.aspect),
  });
}

const figuresOfFiles = (prefix: string) => async (): Promise<Float64Array> => {
  const read = async (name: string): Promise<Image> =>
    (await readTiff(readFileSync(`${prefix}-${name}.tif`))).data;
  return angleFigures(await read('slope'), await read('aspect'));
};

/** The definition of `surface-distance`, written as it reads. */
function plainDistances({ width, height, data }: Image, startX: number, startY: number): Float32Array {
  const distances = new Float32Array(width * height);
  for (let pixel = 0; pixel < distances.length; pixel++) {
    const dx = (pixel % width) - startX;
    const dy = Math.floor(pixel / width) - startY;
    const pixels = Math.sqrt(dx * dx + dy * dy);
    const steps = Math.ceil(10 * pixels);
    const run = (pixels * PIXEL_SIZE) / steps;
    const stepX = dx / steps;
    const stepY = dy / steps;
    let last = data[startY * width + startX];
    let length = 0;
    for (let step = 1; step <= steps; step++) {
      const x = startX + step * stepX;
      const y = startY + step * stepY;
      const column = Math.min(x | 0, width - 2);
      const row = Math.min(y | 0, height - 2);
      const at = row * width + column;
      const upper = data[at] + (data[at + 1] - data[at]) * (x - column);
      const lower = data[at + width] + (data[at + width + 1] - data[at + width]) * (x - column);
      const z = upper + (lower - upper) * (y - row);
      length += Math.sqrt(run * run + (z - last) * (z - last));
      last = z;
    }
    distances[pixel] = length;
  }
  return distances;
}

const distanceTrial = (measure: (heights: Image, x: number, y: number) => ArrayLike<number>) => (): Trial => {
  const heights = loadImage('heights.npy');
  return trial({
    run: () => measure(heights, heights.width / 2, heights.height / 2),
    figures: (distances) => distances,
  });
};

/** Slope and aspect beside GDAL, and surface distance beside a plain loop. */
export const surfaceBenchmarks: Benchmark[] = [
  {
    name: 'slope',
    title: "slope and aspect of 2048² float32 heights, by Horn's stencil",
    prepare: () => save('heights.npy', terrain(2048)),
    tolerance: ANGLE_TOLERANCE,
    contenders: [
      { name: 'Fieldloom', setUp: ourSlope },
      {
        name: 'GDAL DEMProcessing',
        target: 3,
        needs: ['osgeo'],
        python: ['surface.slope_and_aspect', String(PIXEL_SIZE)],
      },
    ],
  },
  {
    name: 'slope-command',
    title: 'the same on 4096², from a TIFF file to two',
    prepare: () => writeFileSync('heights.tif', writeTiff(terrain(4096))),
    tolerance: ANGLE_TOLERANCE,
    contenders: [
      {
        name: 'fieldloom slope',
        commands: [
          fieldloom(
            'slope heights.tif --stencil horn --facing downhill -o1 ours-slope.tif -o2 ours-aspect.tif',
          ),
        ],
        figures: figuresOfFiles('ours'),
      },
      {
        name: 'gdaldem slope, gdaldem aspect',
        target: 2,
        needs: ['osgeo'],
        commands: [
          'gdaldem slope -q heights.tif theirs-slope.tif'.split(' '),
          'gdaldem aspect -q -trigonometric heights.tif theirs-aspect.tif'.split(' '),
        ],
        figures: figuresOfFiles('theirs'),
      },
    ],
  },
  {
    name: 'surface-distance',
    title: 'from the centre of 512² float32 heights, with progress reported',
    prepare: () => save('heights.npy', terrain(512)),
    tolerance: 1e-6,
    contenders: [
      {
        name: 'Fieldloom',
        setUp: distanceTrial(
          (heights, x, y) =>
            surfaceDistance(heights, { x, y, pixelSize: PIXEL_SIZE, onProgress: () => undefined }).data,
        ),
      },
      { name: 'plain loop', target: 3, setUp: distanceTrial(plainDistances) },
    ],
  },
];
