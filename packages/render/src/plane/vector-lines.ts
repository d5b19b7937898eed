import type { FloatArray } from '@fieldloom/core';
import { NO_COLOR, toHex } from '../color/colormaps.js';
import type { Paint } from '../color/paints.js';
import type { Mesh } from '../mesh/mesh.js';
import { colorWithin } from '../mesh/shading.js';
import { element, INK, ROUND, rounded, stroke, type Style } from '../page/svg.js';

/** Nodes closer than this to the last one drawn, in pixels, add nothing to a line. */
const RESOLUTION = 0.4;

/** Up to this many dots are drawn larger. */
const FEW_DOTS = 100;

/** The colour a share of the way from one node of a cell to another. */
function colorBetween(paint: Paint, cell: number, from: number, to: number, share: number): number {
  return colorWithin(paint, cell, from, to, to, share, 0, -1);
}

/** Path data for each colour. A segment whose colour changes is cut into pieces a few pixels long. */
function linePaths(
  { segments, segmentCells, segmentSpans }: Mesh,
  page: FloatArray,
  paint: Paint,
): Map<number, string> {
  const paths = new Map<number, string>();
  let [penColor, penX, penY] = [NO_COLOR, NaN, NaN];
  for (let i = 0; i < segmentCells.length; i++) {
    const from = segments[2 * i];
    const to = segments[2 * i + 1];
    const first = segmentSpans?.[2 * i] ?? 0;
    const last = segmentSpans?.[2 * i + 1] ?? 1;
    const x = page[3 * from] + first * (page[3 * to] - page[3 * from]);
    const y = page[3 * from + 1] + first * (page[3 * to + 1] - page[3 * from + 1]);
    const dx = (last - first) * (page[3 * to] - page[3 * from]);
    const dy = (last - first) * (page[3 * to + 1] - page[3 * from + 1]);
    const cell = segmentCells[i];
    if (segments[2 * i - 1] !== from || first > 0 || !Number.isFinite(dx + dy)) penColor = NO_COLOR;
    if (!Number.isFinite(dx + dy)) continue;
    const isEven = colorBetween(paint, cell, from, to, 0) === colorBetween(paint, cell, from, to, 1);
    const pieces = isEven ? 1 : Math.ceil(Math.hypot(dx, dy) / 4) || 1;
    for (let piece = 0; piece < pieces; piece++) {
      const endX = x + (dx * (piece + 1)) / pieces;
      const endY = y + (dy * (piece + 1)) / pieces;
      const goesOn = penColor !== NO_COLOR && last === 1 && segments[2 * i + 2] === to;
      if (goesOn && Math.abs(endX - penX) < RESOLUTION && Math.abs(endY - penY) < RESOLUTION) continue;
      const color = colorBetween(paint, cell, from, to, first + ((last - first) * (piece + 0.5)) / pieces);
      if (penColor === NO_COLOR) [penX, penY] = [endX - dx / pieces, endY - dy / pieces];
      const start = color === penColor ? '' : `M${rounded(penX)} ${rounded(penY)}`;
      if (color !== NO_COLOR)
        paths.set(color, `${paths.get(color) ?? ''}${start}L${rounded(endX)} ${rounded(endY)}`);
      penColor = color;
      penX = endX;
      penY = endY;
    }
  }
  return paths;
}

/** Path data for each colour, with only the last of the dots that would cover each other. */
function dotPaths(
  { dots, dotCells }: Mesh,
  page: FloatArray,
  paint: Paint,
  spacing: number,
): Map<number, string> {
  const shown = new Map<number, number>();
  const colorOfDot = (i: number): number => colorBetween(paint, dotCells[i], dots[i], dots[i], 0);
  for (let i = 0; i < dots.length; i++) {
    const place =
      Math.round(page[3 * dots[i]] / spacing) + 2 ** 15 * Math.round(page[3 * dots[i] + 1] / spacing);
    if (Number.isFinite(place) && colorOfDot(i) !== NO_COLOR) shown.set(place, i);
  }
  const paths = new Map<number, string>();
  for (const i of shown.values()) {
    const dot = `M${rounded(page[3 * dots[i]])} ${rounded(page[3 * dots[i] + 1])}h0`;
    paths.set(colorOfDot(i), (paths.get(colorOfDot(i)) ?? '') + dot);
  }
  return paths;
}

/**
 * The lines and points of a mesh whose nodes lie at `page`, as SVG paths. With no paint they are in ink.
 * A `halo` of white sets them off from dark colours beneath.
 */
export function drawVectorLines(
  mesh: Mesh,
  page: FloatArray,
  paint: Paint | undefined,
  halo: boolean,
  { line }: Style,
): string {
  const used = paint ?? { kind: 'fixed', color: 0 };
  const groups = [
    { paths: linePaths(mesh, page, used), width: paint ? line : 0.8 * line },
    { paths: dotPaths(mesh, page, used, line), width: (mesh.dots.length <= FEW_DOTS ? 6 : 3.5) * line },
  ];
  const strokes = groups.flatMap(({ paths, width }) => [
    halo ? stroke([...paths.values()].join(''), '#ffffff', width + line, { 'stroke-opacity': 0.6 }) : '',
    ...[...paths].map(([color, path]) => stroke(path, paint ? toHex(color) : INK, width)),
  ]);
  return strokes.join('') && element('g', { class: 'lines', ...ROUND }, `\n${strokes.join('')}`);
}
