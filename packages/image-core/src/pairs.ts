// Loops over pairs of numbers. They see only float32 and float64 arrays, which keeps them fast.
import type { FloatArray, Limits } from '@fieldloom/core';
import { createRaster, partsOf, type Raster } from './samples.js';

/** The samples as floats, exactly. Float samples are not copied. */
export function asFloats(raster: Raster, limits: Limits | undefined): FloatArray {
  const { type, data } = raster;
  if (partsOf(type) === 2 || type === 'float32' || type === 'float64') return data as FloatArray;
  const floats = createRaster({ ...raster, type: type === 'int32' ? 'float64' : 'float32' }, limits).data;
  floats.set(data);
  return floats as FloatArray;
}

/** The length of (x, y). `Math.hypot` is slow, so it is kept for squares that overflow or underflow. */
export function magnitude(x: number, y: number): number {
  const square = x * x + y * y;
  return (square > 1e-290 && square < 1e290) || (x === 0 && y === 0) ? Math.sqrt(square) : Math.hypot(x, y);
}

/** Copies the first (0) or second (1) of each pair. */
export function takePart(pairs: FloatArray, part: number, target: FloatArray): void {
  for (let i = 0; i < target.length; i++) target[i] = pairs[2 * i + part];
}

/** Sets the first (0) or second (1) of each pair. */
export function putPart(source: FloatArray, pairs: FloatArray, part: number): void {
  for (let i = 0; i < source.length; i++) pairs[2 * i + part] = source[i];
}

/** (x, y) to (magnitude, phase), or back. Values are laid out as runs of `gap` firsts, then `gap` seconds. */
export function convertPairs(source: FloatArray, target: FloatArray, gap: number, inverse: boolean): void {
  for (let start = 0; start < source.length; start += 2 * gap) {
    for (let i = start; i < start + gap; i++) {
      const first = source[i];
      const second = source[i + gap];
      target[i] = inverse ? first * Math.cos(second) : magnitude(first, second);
      target[i + gap] = inverse ? first * Math.sin(second) : Math.atan2(second, first);
    }
  }
}
