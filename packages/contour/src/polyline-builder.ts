import type { Limits, UnstructuredGrid } from '@fieldloom/core';
import { checkSize } from '@fieldloom/core/internal';
import { mix } from './crossings.js';
import type { NodeLocator } from './general-normals.js';

/** Collects contour lines, a level at a time. Where a line passes through a node, the repeated point is dropped. */
export class PolylineBuilder {
  private readonly locate: NodeLocator;
  private readonly limits: Limits | undefined;
  private readonly ends = new Float64Array(6);
  /** The points of the finished levels, and the value of each. */
  private readonly done: { level: number; points: Float64Array }[] = [];
  /** The number of points in each line, negative if it closes. */
  private readonly lengths: number[] = [];
  private points = new Float64Array(0);
  private lineStart = 0;
  private at = 0;
  private reserved = 0;

  constructor(locate: NodeLocator, limits: Limits | undefined) {
    this.locate = locate;
    this.limits = limits;
  }

  /** Runs `trace`, which adds the lines of one level with at most `capacity` points. */
  addLevel(level: number, capacity: number, trace: () => void): void {
    this.reserved += capacity;
    checkSize(24 * this.reserved, 'the points of the lines', this.limits);
    this.points = new Float64Array(3 * capacity);
    this.lineStart = this.at = 0;
    trace();
    this.done.push({ level, points: this.points.subarray(0, this.at) });
  }

  private coincide(a: number, b: number): boolean {
    const { points } = this;
    return points[a] === points[b] && points[a + 1] === points[b + 1] && points[a + 2] === points[b + 2];
  }

  /** Extends the current line to the point that lies `weight` of the way between two nodes. */
  add(from: number, to: number, weight: number): void {
    const { ends, points, at } = this;
    this.locate(from, ends, 0);
    this.locate(to, ends, 3);
    for (let c = 0; c < 3; c++) points[at + c] = mix(ends[c], ends[3 + c], weight);
    if (at === this.lineStart || !this.coincide(at, at - 3)) this.at += 3;
  }

  /** Ends the current line. One that has shrunk to a point is dropped. */
  finish(closed: boolean): void {
    if (closed && this.coincide(this.lineStart, this.at - 3)) this.at -= 3;
    const length = (this.at - this.lineStart) / 3;
    if (length < 2) this.at = this.lineStart;
    else this.lengths.push(closed ? -length : length);
    this.lineStart = this.at;
  }

  /** The lines, and the level at each of their points. */
  build(): { grid: UnstructuredGrid; levels: Float64Array } {
    const { done, lengths } = this;
    const count = done.reduce((sum, part) => sum + part.points.length / 3, 0);
    const points = new Float64Array(3 * count);
    const levels = new Float64Array(count);
    let filled = 0;
    for (const part of done) {
      points.set(part.points, 3 * filled);
      levels.fill(part.level, filled, (filled += part.points.length / 3));
    }
    const connectivity = new Uint32Array(lengths.reduce((sum, length) => sum + (length < 0 ? 1 : 0), count));
    const offsets = new Uint32Array(lengths.length + 1);
    for (let line = 0, point = 0, at = 0; line < lengths.length; line++) {
      const first = point;
      while (point < first + Math.abs(lengths[line])) connectivity[at++] = point++;
      if (lengths[line] < 0) connectivity[at++] = first;
      offsets[line + 1] = at;
    }
    return {
      grid: { kind: 'unstructured', points, cellSets: [{ type: 'polyline', connectivity, offsets }] },
      levels,
    };
  }
}
