import type { FloatArray } from '@fieldloom/core';
import { MISSING_GRAY } from '@fieldloom/core/internal';
import { colorOf, NO_COLOR } from '../color/colormaps.js';
import type { Paint } from '../color/paints.js';
import type { Mesh } from './mesh.js';
import type { CornerNormals } from './normals.js';
import type { Samples } from './samples.js';

/** How much edges darken the share of a face that they cover. They fade as they crowd, so that colours survive. */
export function edgeShade(covered: number): number {
  return Math.min(0.7, 0.2 / covered);
}

/** The grey of an edge: nearly black, but lighter on a colour so dark that it would not show. */
function edgeInk(color: number): number {
  const luma = 0.3 * ((color >> 16) & 255) + 0.59 * ((color >> 8) & 255) + 0.11 * (color & 255);
  return luma < 36 ? 110 : 14;
}

/** A mesh ready to shade. */
export interface Surface {
  readonly mesh: Mesh;
  /** The nodes, in samples: x right, y down and z towards the viewer. */
  readonly points: FloatArray;
  readonly paint: Paint;
  /** Absent for a flat picture, which is not lit. */
  readonly normals?: CornerNormals;
  /** Half the width of cell edges, in samples; 0 for none. */
  readonly edgeReach: number;
  /** From 0 to 1. */
  readonly edgeStrength: number;
}

function scaled(color: number, factor: number, added: number): number {
  const red = Math.min(255, (color >> 16) * factor + added + 0.5);
  const green = Math.min(255, ((color >> 8) & 255) * factor + added + 0.5);
  const blue = Math.min(255, (color & 255) * factor + added + 0.5);
  return (red << 16) | (green << 8) | blue;
}

/** A colour under ambient light, a lamp at the viewer, and one above their left shoulder with a soft highlight. */
export function lit(color: number, x: number, y: number, z: number): number {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  const key = Math.max(0, (-0.35 * x - 0.68 * y + 0.644 * z) / length);
  let highlight = Math.max(0, (-0.193 * x - 0.375 * y + 0.907 * z) / length);
  for (let i = 0; i < 5; i++) highlight *= highlight;
  return scaled(color, 0.38 + 0.42 * key + (0.32 * Math.abs(z)) / length, 42 * highlight);
}

/** The colour of a cell at the point where its nodes a, b and c have the weights 1 - v - w, v and w. */
export function colorWithin(
  paint: Paint,
  cell: number,
  a: number,
  b: number,
  c: number,
  v: number,
  w: number,
  fourth: number,
): number {
  if (paint.kind === 'fixed') return paint.color;
  if (paint.kind === 'rgba') {
    const { rgba } = paint;
    if (paint.onCells) return (rgba[4 * cell] << 16) | (rgba[4 * cell + 1] << 8) | rgba[4 * cell + 2];
    let color = 0;
    for (let i = 0; i < 3; i++)
      color =
        (color << 8) | ((1 - v - w) * rgba[4 * a + i] + v * rgba[4 * b + i] + w * rgba[4 * c + i] + 0.5);
    return rgba[4 * a + 3] && rgba[4 * b + 3] && rgba[4 * c + 3] ? color : NO_COLOR;
  }
  const { values, onCells } = paint.scalars;
  if (onCells) return colorOf(paint.colors, values[cell]);
  const linear = values[a] + v * (values[b] - values[a]) + w * (values[c] - values[a]);
  // This term makes a quad bilinear, so that its diagonal does not show.
  const twist = fourth < 0 ? 0 : (1 - v - w) * w * (values[b] + values[fourth] - values[a] - values[c]);
  return colorOf(paint.colors, linear + twist);
}

/** Colours the samples that the surface's triangles have won. Only what is seen gets shaded. */
export function shadeTriangles(
  samples: Samples,
  { mesh, points, paint, normals, edgeReach, edgeStrength }: Surface,
): void {
  const { width, top, bottom, colors, triangles: owners } = samples;
  const { triangles, triangleCells, edgeFlags, fourthNodes } = mesh;
  const corners = new Float64Array(9);
  for (let y = top; y < bottom; y++) {
    const row = (y - top) * width;
    for (let x = 0; x < width;) {
      const triangle = owners[row + x];
      if (triangle < 0) {
        x++;
        continue;
      }
      const a = triangles[3 * triangle];
      const b = triangles[3 * triangle + 1];
      const c = triangles[3 * triangle + 2];
      const bx = points[3 * b] - points[3 * a];
      const by = points[3 * b + 1] - points[3 * a + 1];
      const cx = points[3 * c] - points[3 * a];
      const cy = points[3 * c + 1] - points[3 * a + 1];
      const area = bx * cy - cx * by;
      normals?.(triangle, corners);
      // A sample is on an edge if the weight of the corner that faces it is below that corner's limit.
      const flags = edgeReach > 0 ? edgeFlags[triangle] : 0;
      const reach = edgeReach / Math.abs(area);
      const limitA = flags & 1 ? reach * Math.hypot(cx - bx, cy - by) : -1;
      const limitB = flags & 2 ? reach * Math.hypot(cx, cy) : -1;
      const limitC = flags & 4 ? reach * Math.hypot(bx, by) : -1;
      const covered =
        1 - Math.max(1 - Math.max(limitA, 0) - Math.max(limitB, 0) - Math.max(limitC, 0), 0) ** 2;
      const shade = edgeStrength * edgeShade(covered);
      const dy = y - points[3 * a + 1];
      for (; x < width && owners[row + x] === triangle; x++) {
        const dx = x - points[3 * a];
        const v = (dx * cy - cx * dy) / area;
        const w = (bx * dy - dx * by) / area;
        const u = 1 - v - w;
        owners[row + x] = -1;
        let color = colorWithin(paint, triangleCells[triangle], a, b, c, v, w, fourthNodes[triangle]);
        const onEdge = u < limitA || v < limitB || w < limitC;
        const ink = onEdge ? edgeInk(color) : 0;
        if (normals) {
          color = lit(
            color === NO_COLOR ? MISSING_GRAY : color,
            u * corners[0] + v * corners[3] + w * corners[6],
            u * corners[1] + v * corners[4] + w * corners[7],
            u * corners[2] + v * corners[5] + w * corners[8],
          );
        }
        if (onEdge) color = scaled(color & 0xffffff, 1 - shade, ink * shade);
        colors[row + x] = color;
      }
    }
  }
}
