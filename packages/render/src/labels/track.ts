import type { FloatArray } from '@fieldloom/core';

/** A line on the page, measured in pixels along itself. */
export class Track {
  readonly nodes: readonly number[];
  readonly closed: boolean;
  /** How far along each node lies. */
  readonly distances: Float64Array;
  readonly length: number;
  /** How far along its labels lie. */
  readonly taken: number[] = [];
  private readonly page: FloatArray;

  constructor(nodes: readonly number[], page: FloatArray) {
    this.nodes = nodes;
    this.page = page;
    this.closed = nodes[0] === nodes[nodes.length - 1];
    this.distances = new Float64Array(nodes.length);
    for (let i = 1; i < nodes.length; i++) {
      const [from, to] = [3 * nodes[i - 1], 3 * nodes[i]];
      this.distances[i] =
        this.distances[i - 1] + Math.hypot(page[to] - page[from], page[to + 1] - page[from + 1]);
    }
    this.length = this.distances[nodes.length - 1];
  }

  private wrap(distance: number): number {
    return this.closed ? distance - this.length * Math.floor(distance / this.length) : distance;
  }

  /** How far apart two places are, the short way round. */
  between(a: number, b: number): number {
    const gap = this.wrap(Math.abs(a - b));
    return this.closed ? Math.min(gap, this.length - gap) : gap;
  }

  /** x, y and depth at a distance along the line. */
  pointAt(distance: number): number[] {
    const { distances, nodes, page } = this;
    const along = this.wrap(distance);
    let [low, high] = [0, nodes.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (distances[middle] <= along) low = middle;
      else high = middle;
    }
    const share = Math.max(
      0,
      Math.min((along - distances[low]) / (distances[high] - distances[low]) || 0, 1),
    );
    return [0, 1, 2].map(
      (axis) => (1 - share) * page[3 * nodes[low] + axis] + share * page[3 * nodes[high] + axis],
    );
  }
}
