import type { FloatArray } from '@fieldloom/core';
import {
  coverTriangles,
  drawLattice,
  NO_COLOR,
  shadeTriangles,
  type Item,
  type Lattice,
  type Mesh,
  type Paint,
} from '@fieldloom/render/internal';
import type { Easel } from '../chart/Picture.js';
import { pointOf } from '../chart/viewport.js';

/** Cells narrower than this, in pixels, would be hidden by their own edges. */
const NARROWEST_CELL = 3;

/** Lays pixels over the whole frame, and over what is there already. */
function lay({ context, sight }: Easel, pixels: Uint8ClampedArray, width: number, height: number): void {
  const sheet = new OffscreenCanvas(width, height);
  sheet.getContext('2d')?.putImageData(new ImageData(pixels as ImageDataArray, width, height), 0, 0);
  context.drawImage(sheet, 0, 0, sight.width, sight.height);
}

/** Paints a layer whose cells lie along the axes. */
export function paintLattice(easel: Easel, item: Item, lattice: Lattice, paint: Paint): void {
  const { width, height } = easel.context.canvas;
  const view = { ...easel.sight, frame: { x: 0, y: 0, width, height }, style: { font: 0, rule: 0, line: 0 } };
  lay(easel, drawLattice(item, lattice, paint, view).rasters[0].pixels, width, height);
}

/** Paints the lines of a lattice, fainter as they crowd together. */
export function paintLatticeEdges({ context, sight, density }: Easel, lattice: Lattice): void {
  const xs = lattice[0].map((x) => pointOf(sight, [x, 0])[0]);
  const ys = lattice[1].map((y) => pointOf(sight, [0, y])[1]);
  const [left, right] = [xs[0], xs[xs.length - 1]].map((x) => Math.max(0, Math.min(x, sight.width)));
  const [top, bottom] = [ys[0], ys[ys.length - 1]].map((y) => Math.max(0, Math.min(y, sight.height)));
  const cell = Math.min(...[xs, ys].map((all) => Math.abs(all[all.length - 1] - all[0]) / all.length));
  if (cell < 1 / density) return;
  context.fillStyle = `rgb(0 0 0 / ${0.5 * Math.min(1, cell / (3 * NARROWEST_CELL))})`;
  for (const x of xs) if (x >= 0 && x <= sight.width) context.fillRect(x, top, 1 / density, bottom - top);
  for (const y of ys) if (y >= 0 && y <= sight.height) context.fillRect(left, y, right - left, 1 / density);
}

/** Paints the faces of a mesh whose nodes lie at `page`. */
export function paintFaces(
  easel: Easel,
  mesh: Mesh,
  page: FloatArray,
  paint: Paint,
  edgeStrength: number,
): void {
  // Two samples each way smooth the edges on a screen that has no finer pixels of its own.
  const density = Math.max(easel.density, 2);
  const [width, height] = [easel.sight.width, easel.sight.height].map((side) => Math.round(side * density));
  const points = new Float64Array(page.length);
  for (let i = 0; i < page.length; i++) points[i] = density * page[i] - 0.5;
  const colors = new Int32Array(width * height).fill(NO_COLOR);
  const depths = new Float32Array(colors.length).fill(-Infinity);
  const samples = { width, top: 0, bottom: height, depths, colors, triangles: colors.slice() };
  coverTriangles(samples, points, mesh.triangles);
  shadeTriangles(samples, { mesh, points, paint, edgeStrength, edgeReach: edgeStrength && 0.35 * density });
  const pixels = new Uint8ClampedArray(4 * colors.length);
  for (let i = 0; i < colors.length; i++) {
    if (colors[i] === NO_COLOR) continue;
    pixels[4 * i] = colors[i] >> 16;
    pixels[4 * i + 1] = (colors[i] >> 8) & 255;
    pixels[4 * i + 2] = colors[i] & 255;
    pixels[4 * i + 3] = 255;
  }
  lay(easel, pixels, width, height);
}
