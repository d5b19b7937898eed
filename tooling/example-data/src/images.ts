import { fieldToImage, type Image } from '@fieldloom/core';
import { terrain } from './terrain.js';

function sampled<T extends Image['data']>(
  data: T,
  width: number,
  height: number,
  formula: (x: number, y: number, band: number) => number,
): T {
  return data.map((_, i) =>
    formula(i % width, Math.floor(i / width) % height, Math.floor(i / (width * height))),
  ) as T;
}

/** The brightness, from 0 to 1, of a ball that is lit from the top left. */
function ball(x: number, y: number): number {
  const [u, v] = [(x - 48) / 28, (y - 32) / 28];
  return u * u + v * v > 1 ? 0 : Math.max(0.1, -0.4 * u - 0.5 * v + 0.76 * Math.sqrt(1 - u * u - v * v));
}

/** Small images of several kinds, by file name. */
export function images(): Record<string, Image> {
  const tint = [250, 140, 60];
  const ballSize = { width: 96, height: 64, type: 'uint8' } as const;
  const palette = sampled(
    new Uint8Array(3 * 256),
    256,
    1,
    (entry, _, column) => (entry * tint[column]) / 255,
  );
  const waves = new Float32Array(2 * 64 * 48).map((_, i) =>
    Math.cos(Math.hypot(((i >> 1) % 64) - 32, (i >> 7) - 24) / 2 - ((i & 1) * Math.PI) / 2),
  );
  return {
    'ball.rgb.xv': {
      ...ballSize,
      bands: 3,
      colorModel: 'rgb',
      data: sampled(new Uint8Array(3 * 96 * 64), 96, 64, (x, y, band) => tint[band] * ball(x, y)),
    },
    'ball.xv': {
      ...ballSize,
      bands: 1,
      data: sampled(new Uint8Array(96 * 64), 96, 64, (x, y) => 255 * ball(x, y)),
      map: { scheme: 'per-band', type: 'uint8', entries: 256, columns: 3, data: palette },
    },
    'height.xv': fieldToImage(terrain()),
    'mask.xv': {
      width: 161,
      height: 121,
      bands: 1,
      type: 'uint8',
      data: sampled(new Uint8Array(161 * 121), 161, 121, (x, y) => +(Math.hypot(x - 80, y - 60) < 55)),
    },
    'waves.xv': { width: 64, height: 48, bands: 1, type: 'complex64', data: waves },
    'piece.xv': {
      width: 20,
      height: 10,
      bands: 1,
      type: 'float32',
      origin: [100, 20],
      data: new Float32Array(200).fill(900),
    },
    'vectors.xv': {
      width: 5,
      height: 1,
      bands: 20,
      type: 'float32',
      subrowSize: 2,
      data: new Float32Array(100).map((_, i) => i),
    },
  };
}
