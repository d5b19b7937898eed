import type { FloatArray } from '@fieldloom/core';
import { NO_COLOR } from '../color/colormaps.js';
import type { Paint } from '../color/paints.js';
import { emptyRaster, type Raster } from '../figure.js';
import type { Box } from '../page/box.js';
import type { Style } from '../page/svg.js';
import type { Mesh } from './mesh.js';
import { computedNormals, givenNormals } from './normals.js';
import { coverTriangles, resolveSamples, SAMPLES, veilSamples, type Samples } from './samples.js';
import { shadeTriangles, type Surface } from './shading.js';
import { drawDots, drawSegments } from './strokes.js';

/** A mesh as the viewer sees it. */
export interface PlacedMesh {
  readonly mesh: Mesh;
  /** The nodes on the page, in pixels, with z towards the viewer. */
  readonly page: FloatArray;
  /** Unit normals of the nodes, along the same axes. */
  readonly normals?: Float32Array;
  readonly paint: Paint;
  /** From 0 to 1. Default: 1. */
  readonly opacity?: number;
}

/** How meshes are drawn. */
export interface Look {
  readonly style: Style;
  readonly edgeStrength: number;
  /** Faces only, and no lighting. */
  readonly flat?: boolean;
}

/** The most samples held at once; a larger picture is drawn in bands. */
const BAND_SAMPLES = 2 ** 23;

function toSurface(
  { mesh, page, normals, paint }: PlacedMesh,
  box: Box,
  { style, edgeStrength, flat }: Look,
): Surface {
  const points = new Float64Array(page.length);
  for (let i = 0; i < page.length; i += 3) {
    points[i] = SAMPLES * (page[i] - box.x) - 0.5;
    points[i + 1] = SAMPLES * (page[i + 1] - box.y) - 0.5;
    points[i + 2] = SAMPLES * page[i + 2];
  }
  const surface = {
    mesh,
    points,
    paint,
    edgeStrength,
    edgeReach: edgeStrength > 0 ? (SAMPLES * style.line) / 4 : 0,
  };
  if (flat) return surface;
  const { triangles } = mesh;
  return {
    ...surface,
    normals: normals
      ? givenNormals(points, triangles, normals)
      : computedNormals(points, triangles, mesh.isSolid),
  };
}

function drawSurface(samples: Samples, surface: Surface, { style, flat }: Look): void {
  if (surface.mesh.triangles.length > 0) {
    coverTriangles(samples, surface.points, surface.mesh.triangles);
    shadeTriangles(samples, surface);
  }
  if (flat) return;
  const line = SAMPLES * style.line;
  drawSegments(samples, surface, line);
  // The more dots, the smaller, so that a cloud keeps its shape.
  drawDots(samples, surface, line * Math.max(0.6, Math.min(3.5, 15 / surface.mesh.dots.length ** 0.25)));
}

/** Draws meshes into a box of whole pixels, through a supersampled depth buffer. */
export function rasterizeMeshes(meshes: readonly PlacedMesh[], box: Box, look: Look): Raster {
  const raster = emptyRaster(box);
  const layers = meshes.map((mesh) => ({ surface: toSurface(mesh, box, look), opacity: mesh.opacity ?? 1 }));
  const [width, height] = [SAMPLES * box.width, SAMPLES * box.height];
  const rows = Math.min(height, SAMPLES * Math.ceil(BAND_SAMPLES / width / SAMPLES));
  const depths = new Float32Array(width * rows);
  const colors = new Int32Array(width * rows);
  const triangles = new Int32Array(width * rows).fill(-1);
  for (let top = 0; top < height; top += rows) {
    const samples = { width, top, bottom: Math.min(top + rows, height), depths, colors, triangles };
    depths.fill(-Infinity);
    colors.fill(NO_COLOR);
    for (const { surface, opacity } of layers) if (opacity === 1) drawSurface(samples, surface, look);
    // The depths are shared, so that only the nearest translucent surface lies over the opaque ones.
    let opaque: Int32Array | undefined;
    for (const { surface, opacity } of layers) {
      if (opacity === 1 || opacity === 0) continue;
      opaque ??= colors.slice();
      const veil = new Int32Array(colors.length).fill(NO_COLOR);
      drawSurface({ ...samples, colors: veil }, surface, look);
      veilSamples(colors, opaque, veil, opacity);
    }
    resolveSamples(samples, raster);
  }
  return raster;
}
