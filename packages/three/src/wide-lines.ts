import { gatherTuples } from '@fieldloom/core/internal';
import { LineMaterial, type LineMaterialParameters } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import { toLinear } from './plan/linear-light.js';
import type { Pixels, Shape } from './plan/types.js';

function pixelOf(place: number, size: number): number {
  return Math.min(Math.max(Math.floor(place * size), 0), size - 1);
}

function lookUp(uvs: Float32Array, { width, height, data }: Pixels): Float32Array {
  const colors = new Int32Array(uvs.length / 2);
  for (let i = 0; i < colors.length; i++) {
    const at = 4 * (pixelOf(uvs[2 * i], width) + width * pixelOf(uvs[2 * i + 1], height));
    colors[i] = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
  }
  return toLinear(colors);
}

/** Lines wider than the one pixel that WebGL draws. They take no texture, so colours blend along each segment. */
export function wideLines(
  { positions, indices, coloring }: Shape,
  look: LineMaterialParameters,
): LineSegments2 {
  const geometry = new LineSegmentsGeometry().setPositions(gatherTuples(positions, 3, indices));
  if ('color' in coloring)
    return new LineSegments2(geometry, new LineMaterial({ ...look, color: coloring.color }));
  const colors = 'colors' in coloring ? coloring.colors : lookUp(coloring.uvs, coloring.texture);
  geometry.setColors(gatherTuples(colors, 3, indices));
  return new LineSegments2(geometry, new LineMaterial({ ...look, vertexColors: true }));
}
