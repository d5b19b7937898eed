import { coverTriangles } from '../mesh/samples.js';
import type { Box } from '../page/box.js';
import type { Style } from '../page/svg.js';
import type { SeenLayer } from './line-map.js';

/** The longest side of the depth buffer; a larger picture is sampled more coarsely. */
const MAX_SAMPLES = 1500;

/** A test of whether a point of the page, with its depth, lies in front of the layers' faces or on them. */
export function sightTest(
  layers: readonly SeenLayer[],
  box: Box,
  { line }: Style,
): (point: readonly number[]) => boolean {
  const step = Math.max(1, Math.max(box.width, box.height) / MAX_SAMPLES);
  const [width, height] = [box.width, box.height].map((side) => Math.ceil(side / step) + 2);
  const depths = new Float32Array(width * height).fill(-Infinity);
  const owners = new Int32Array(depths.length);
  const origin = [box.x, box.y, 0];
  for (const { mesh, page } of layers) {
    if (mesh.triangles.length === 0) continue;
    const points = Float64Array.from(page, (at, i) => (at - origin[i % 3]) / step);
    coverTriangles(
      { width, top: 0, bottom: height, depths, colors: owners, triangles: owners },
      points,
      mesh.triangles,
    );
  }
  return ([x, y, depth]) => {
    const at = Math.floor((x - box.x) / step) + width * Math.floor((y - box.y) / step);
    // A steep face is nearer than its own line on one side of it, so the farthest sample around decides.
    const farthest = Math.min(depths[at], depths[at + 1], depths[at + width], depths[at + width + 1]);
    return !(step * farthest > depth + 2 * line);
  };
}
