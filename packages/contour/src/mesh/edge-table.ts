import { doubled } from './growing.js';

/** Numbers the cut edges of a mesh in the order in which they are met, so that cells share their vertices. */
export class EdgeTable {
  count = 0;
  /** The two nodes of each edge. */
  private ends: Uint32Array = new Uint32Array(2048);
  /** Edges that share their first node form a chain. Links count from 1, and 0 ends a chain. */
  private links: Uint32Array = new Uint32Array(1024);
  private readonly latest: Uint32Array;

  constructor(nodes: number) {
    this.latest = new Uint32Array(nodes);
  }

  /** The number of the edge from a node at or above the level to one below it. */
  vertex(above: number, below: number): number {
    for (let link = this.latest[above]; link > 0; link = this.links[link - 1])
      if (this.ends[2 * link - 1] === below) return link - 1;
    if (this.count === this.links.length) {
      this.links = doubled(this.links);
      this.ends = doubled(this.ends);
    }
    const edge = this.count++;
    this.ends[2 * edge] = above;
    this.ends[2 * edge + 1] = below;
    this.links[edge] = this.latest[above];
    this.latest[above] = edge + 1;
    return edge;
  }

  /** The two nodes of each edge, the higher value first. */
  nodes(): Uint32Array {
    return this.ends.subarray(0, 2 * this.count);
  }
}
