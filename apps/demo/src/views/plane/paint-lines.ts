import type { FloatArray } from '@fieldloom/core';
import {
  colorWithin,
  NO_COLOR,
  toHex,
  type Mesh,
  type Paint,
  type PlacedLabel,
} from '@fieldloom/render/internal';
import type { Easel } from '../chart/Picture.js';
import type { Size } from '../use-size.js';

/** The colours of lines and text over a colour map, which is the same in both themes. */
export const OVER_COLORS = { ink: '#1a1a1a', paper: '#ffffff' };

/** Beyond this many segments, lines are hairlines, which are far quicker to draw. */
const MANY_SEGMENTS = 30_000;

/** How far outside the frame a line is still kept, in pixels. */
const MARGIN = 8;

/** A mesh without the segments that lie wholly to one side of the frame. */
export function withinFrame(mesh: Mesh, page: FloatArray, { width, height }: Size): Mesh {
  const sides = (node: number): number =>
    Number(page[3 * node] < -MARGIN) |
    (Number(page[3 * node] > width + MARGIN) << 1) |
    (Number(page[3 * node + 1] < -MARGIN) << 2) |
    (Number(page[3 * node + 1] > height + MARGIN) << 3);
  const { segments, segmentCells } = mesh;
  const isSeen = (i: number): boolean => !(sides(segments[2 * i]) & sides(segments[2 * i + 1]));
  return {
    ...mesh,
    segments: segments.filter((_, at) => isSeen(at >> 1)),
    segmentCells: segmentCells.filter((_, i) => isSeen(i)),
  };
}

/** Paths by colour, so that each colour is set once. */
class Paths extends Map<number, Path2D> {
  of(color: number): Path2D {
    if (!this.has(color)) this.set(color, new Path2D());
    return this.get(color) as Path2D;
  }
}

function linePaths({ segments, segmentCells, segmentSpans }: Mesh, page: FloatArray, paint: Paint): Paths {
  const paths = new Paths();
  let [penNode, penColor] = [-1, NO_COLOR];
  segmentCells.forEach((cell, i) => {
    const [from, to] = [segments[2 * i], segments[2 * i + 1]];
    const [start, end] = segmentSpans ? [segmentSpans[2 * i], segmentSpans[2 * i + 1]] : [0, 1];
    const [x, y] = [page[3 * from], page[3 * from + 1]];
    const [dx, dy] = [page[3 * to] - x, page[3 * to + 1] - y];
    const colorAt = (share: number): number => colorWithin(paint, cell, from, to, to, share, 0, -1);
    const pieces = colorAt(0) === colorAt(1) ? 1 : Math.min(Math.ceil(Math.hypot(dx, dy) / 6), 64);
    for (let piece = 0; piece < pieces; piece++) {
      const step = (end - start) / pieces;
      const share = start + piece * step;
      const color = colorAt(share + step / 2);
      const path = paths.of(color);
      if (color !== penColor || from !== penNode || share > 0) path.moveTo(x + share * dx, y + share * dy);
      path.lineTo(x + (share + step) * dx, y + (share + step) * dy);
      penColor = color;
    }
    penNode = end === 1 && Number.isFinite(dx + dy) ? to : -1;
  });
  paths.delete(NO_COLOR);
  return paths;
}

function paintDots(easel: Easel, { dots, dotCells }: Mesh, page: FloatArray, paint: Paint | undefined): void {
  const { context, sight, ink } = easel;
  const radius = Math.max(1, Math.min(4, 14 / dots.length ** 0.25));
  // One dot for each pixel is enough; the last wins.
  const taken = new Int32Array(sight.width * sight.height).fill(-1);
  dots.forEach((node, i) => {
    const [x, y] = [Math.floor(page[3 * node]), Math.floor(page[3 * node + 1])];
    if (x >= 0 && x < sight.width && y >= 0 && y < sight.height) taken[y * sight.width + x] = i;
  });
  for (const i of taken.filter((dot) => dot >= 0).sort()) {
    const node = dots[i];
    const color = paint && colorWithin(paint, dotCells[i], node, node, node, 0, 0, -1);
    if (color === NO_COLOR) continue;
    context.fillStyle = color === undefined ? ink : toHex(color);
    context.beginPath();
    context.arc(page[3 * node], page[3 * node + 1], radius, 0, 2 * Math.PI);
    if (dots.length < MANY_SEGMENTS) context.stroke();
    context.fill();
  }
}

/** Paints the lines and points of a mesh, in ink if they have no paint. A `halo` sets them off from colours beneath. */
export function paintLines(
  easel: Easel,
  mesh: Mesh,
  page: FloatArray,
  paint: Paint | undefined,
  halo: boolean,
): void {
  const { context, ink, paper, density } = easel;
  const paths = linePaths(mesh, page, paint ?? { kind: 'fixed', color: 0 });
  const isCrowded = mesh.segmentCells.length > MANY_SEGMENTS;
  const width = isCrowded ? 1 / density : paint ? 1.6 : 1.1;
  Object.assign(context, { lineCap: 'round', lineJoin: 'round' });
  if (halo && !isCrowded) {
    Object.assign(context, { strokeStyle: paper, lineWidth: width + 1.4, globalAlpha: 0.55 });
    for (const path of paths.values()) context.stroke(path);
  }
  Object.assign(context, { lineWidth: width, globalAlpha: 1 });
  for (const [color, path] of paths) {
    context.strokeStyle = paint ? toHex(color) : ink;
    context.stroke(path);
  }
  context.strokeStyle = paper;
  if (mesh.dots.length > 0) paintDots(easel, mesh, page, paint);
}

/** Paints labels along their lines, with a rim that keeps them legible on any colour. */
export function paintLabels({ context, ink, paper }: Easel, labels: readonly PlacedLabel[]): void {
  for (const { text, x, y, along, font, color } of labels) {
    context.save();
    context.transform(along[0], along[1], -along[1], along[0], x, y);
    Object.assign(context, {
      font: `${font}px system-ui, 'DejaVu Sans', sans-serif`,
      textAlign: 'center',
      fillStyle: color === undefined ? ink : toHex(color),
      strokeStyle: paper,
      lineWidth: 3,
      lineJoin: 'round',
    });
    context.strokeText(text, 0, 0.35 * font);
    context.fillText(text, 0, 0.35 * font);
    context.restore();
  }
}
