import type { FloatArray } from '@fieldloom/core';
import type { Mesh } from '../mesh/mesh.js';
import type { PlacedLabel } from './place-labels.js';
import { HALF_HEIGHT } from './poses.js';

type Span = readonly [from: number, to: number];

/** The clear room before and after text, in font sizes. */
const PADDING = 0.35;

/** The side of the cells by which labels are looked up, in pixels. */
const CELL = 64;

/** The shares of a step from `start` that lie within `half` of 0. */
function within(start: number, step: number, half: number): Span {
  if (step === 0) return Math.abs(start) < half ? [0, 1] : [1, 0];
  const [a, b] = [(-half - start) / step, (half - start) / step];
  return [Math.min(a, b), Math.max(a, b)];
}

/** The shares of a segment that lie behind a label; the span is backwards if none do. */
function hiddenSpan(label: PlacedLabel, x: number, y: number, dx: number, dy: number): Span {
  const [cos, sin] = label.along;
  const [u, v] = [x - label.x, y - label.y];
  const along = within(u * cos + v * sin, dx * cos + dy * sin, label.width / 2 + PADDING * label.font);
  const across = within(v * cos - u * sin, dy * cos - dx * sin, (HALF_HEIGHT + 0.05) * label.font);
  return [Math.max(0, along[0], across[0]), Math.min(1, along[1], across[1])];
}

function cellAt(x: number, y: number): number {
  return Math.floor(x / CELL) + 1024 * Math.floor(y / CELL);
}

/** For each cell, the labels that a segment can reach if it starts there and is no longer than a cell. */
function labelsByCell(labels: readonly PlacedLabel[]): Map<number, PlacedLabel[]> {
  const cells = new Map<number, PlacedLabel[]>();
  for (const label of labels) {
    const reach = CELL * (1 + Math.ceil((label.width / 2 + label.font) / CELL));
    for (let dy = -reach; dy <= reach; dy += CELL) {
      for (let dx = -reach; dx <= reach; dx += CELL) {
        const key = cellAt(label.x + dx, label.y + dy);
        cells.set(key, [...(cells.get(key) ?? []), label]);
      }
    }
  }
  return cells;
}

/** A mesh, whose nodes lie at `page`, with gaps in its lines where labels are. */
export function withGaps(mesh: Mesh, page: FloatArray, labels: readonly PlacedLabel[]): Mesh {
  if (labels.length === 0 || mesh.segments.length === 0) return mesh;
  const nearby = labelsByCell(labels);
  const [segments, cells, spans]: number[][] = [[], [], []];
  mesh.segmentCells.forEach((cell, i) => {
    const [from, to] = [mesh.segments[2 * i], mesh.segments[2 * i + 1]];
    const [x, y] = [page[3 * from], page[3 * from + 1]];
    const [dx, dy] = [page[3 * to] - x, page[3 * to + 1] - y];
    const hidden = (Math.hypot(dx, dy) > CELL ? labels : (nearby.get(cellAt(x, y)) ?? []))
      .map((label) => hiddenSpan(label, x, y, dx, dy))
      .filter(([start, end]) => start < end)
      .sort((a, b) => a[0] - b[0]);
    let shown = 0;
    for (const [start, end] of [...hidden, [1, 1]]) {
      if (start > shown) {
        segments.push(from, to);
        cells.push(cell);
        spans.push(shown, start);
      }
      shown = Math.max(shown, end);
    }
  });
  return {
    ...mesh,
    segments: Uint32Array.from(segments),
    segmentCells: Uint32Array.from(cells),
    segmentSpans: Float64Array.from(spans),
  };
}
