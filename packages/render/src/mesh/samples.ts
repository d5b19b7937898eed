import type { FloatArray } from '@fieldloom/core';
import { NO_COLOR } from '../color/colormaps.js';
import type { Raster } from '../figure.js';

/** Samples along each side of a pixel. */
export const SAMPLES = 3;

/** A depth buffer for a band of a picture's rows. Sample (i, j) lies at (i, j) in the coordinates drawn into it. */
export interface Samples {
  readonly width: number;
  /** The band's first row, and the one after its last. */
  readonly top: number;
  readonly bottom: number;
  /** Greater is nearer. */
  readonly depths: Float32Array;
  readonly colors: Int32Array;
  /** The triangle that is yet to be shaded, or -1. */
  readonly triangles: Int32Array;
}

/** Records, for each sample, the nearest triangle that covers it. Triangles that share a side leave no gap. */
export function coverTriangles(samples: Samples, points: FloatArray, triangles: Uint32Array): void {
  const { width, top, bottom, depths, triangles: owners } = samples;
  for (let t = 0; t < triangles.length; t += 3) {
    let a = 3 * triangles[t];
    let b = 3 * triangles[t + 1];
    let c = 3 * triangles[t + 2];
    let spare: number;
    // Sort the corners from the top down.
    if (points[a + 1] > points[b + 1]) {
      spare = a;
      a = b;
      b = spare;
    }
    if (points[b + 1] > points[c + 1]) {
      spare = b;
      b = c;
      c = spare;
    }
    if (points[a + 1] > points[b + 1]) {
      spare = a;
      a = b;
      b = spare;
    }
    const ay = points[a + 1];
    const by = points[b + 1];
    const cy = points[c + 1];
    const firstRow = Math.max(Math.ceil(ay), top);
    const endRow = Math.min(Math.ceil(cy), bottom);
    if (!(firstRow < endRow)) continue;
    const ax = points[a];
    const bx = points[b];
    const cx = points[c];
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    const az = points[a + 2];
    const slopeX = ((points[b + 2] - az) * (cy - ay) - (points[c + 2] - az) * (by - ay)) / area;
    const slopeY = ((points[c + 2] - az) * (bx - ax) - (points[b + 2] - az) * (cx - ax)) / area;
    if (!Number.isFinite(slopeX + slopeY)) continue;
    for (let y = firstRow; y < endRow; y++) {
      const long = ax + ((cx - ax) * (y - ay)) / (cy - ay);
      const short =
        y < by ? ax + ((bx - ax) * (y - ay)) / (by - ay) : bx + ((cx - bx) * (y - by)) / (cy - by);
      const end = Math.min(Math.ceil(Math.max(long, short)), width) | 0;
      const row = ((y - top) * width) | 0;
      const rowDepth = az + slopeY * (y - ay);
      for (let x = Math.max(Math.ceil(Math.min(long, short)), 0) | 0; x < end; x++) {
        const depth = Math.fround(rowDepth + slopeX * (x - ax));
        if (depth < depths[row + x]) continue;
        depths[row + x] = depth;
        owners[row + x] = t / 3;
      }
    }
  }
}

/** Where `veil` has a colour, sets `colors` to it as seen over `behind`, or over the white page. */
export function veilSamples(colors: Int32Array, behind: Int32Array, veil: Int32Array, opacity: number): void {
  for (let i = 0; i < colors.length; i++) {
    if (veil[i] === NO_COLOR) continue;
    const back = behind[i] === NO_COLOR ? 0xffffff : behind[i];
    let mixed = 0;
    for (let shift = 0; shift < 24; shift += 8)
      mixed |=
        (opacity * ((veil[i] >> shift) & 255) + (1 - opacity) * ((back >> shift) & 255) + 0.5) << shift;
    colors[i] = mixed;
  }
}

/** Averages the samples of each pixel of the band into the raster. Samples with no colour make it transparent. */
export function resolveSamples({ width, top, bottom, colors }: Samples, { box, pixels }: Raster): void {
  for (let row = top / SAMPLES; row < bottom / SAMPLES; row++) {
    for (let column = 0; column < box.width; column++) {
      const first = (row * SAMPLES - top) * width + column * SAMPLES;
      let red = 0;
      let green = 0;
      let blue = 0;
      let count = 0;
      for (let j = 0; j < SAMPLES; j++) {
        for (let i = 0; i < SAMPLES; i++) {
          const color = colors[first + j * width + i];
          if (color === NO_COLOR) continue;
          red += color >> 16;
          green += (color >> 8) & 255;
          blue += color & 255;
          count++;
        }
      }
      if (count === 0) continue;
      const at = 4 * (row * box.width + column);
      pixels[at] = red / count;
      pixels[at + 1] = green / count;
      pixels[at + 2] = blue / count;
      pixels[at + 3] = (255 * count) / SAMPLES ** 2;
    }
  }
}
