import type { FloatArray } from '@fieldloom/core';

/** A direction that no grid follows, so that a loop seldom has two nodes that lie farthest along it. */
const OBLIQUE = [0.31, 0.83, 0.46];

/** Square to OBLIQUE, and so roughly along a loop at its farthest node. */
const SIDEWAYS = [0.83, -0.77, 0.83];

function dot(a: readonly number[], b: readonly number[]): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The nodes of one line, in the world. */
export class Contour {
  /** Without the repeat that ends a closed line. */
  readonly nodes: readonly number[];
  readonly closed: boolean;
  private readonly points: FloatArray;

  constructor(chain: readonly number[], points: FloatArray) {
    this.closed = chain[0] === chain[chain.length - 1];
    this.nodes = this.closed ? chain.slice(0, -1) : chain;
    this.points = points;
  }

  /** The node at a position, which wraps round a loop and stops at the ends of an open line. */
  nodeAt(position: number): number {
    const { length } = this.nodes;
    return this.nodes[
      this.closed ? (position + length) % length : Math.max(0, Math.min(position, length - 1))
    ];
  }

  pointAt(position: number): number[] {
    const at = 3 * this.nodeAt(position);
    return [this.points[at], this.points[at + 1], this.points[at + 2]];
  }

  private step(from: number, to: number): number[] {
    const start = this.pointAt(from);
    return this.pointAt(to).map((at, axis) => at - start[axis]);
  }

  /** A unit vector along the line, from the node before to the node after; along x if the line has no length there. */
  directionAt(position: number): number[] {
    for (let reach = 1; reach <= Math.min(4, this.nodes.length); reach++) {
      const step = this.step(position - reach, position + reach);
      const length = Math.hypot(...step);
      if (length > 0) return step.map((part) => part / length);
    }
    return [1, 0, 0];
  }

  /** Where the first label goes. It depends on the line's shape alone, not on where its list of nodes starts. */
  home(): number {
    let scores: number[];
    if (this.closed) {
      scores = this.nodes.map((_, i) => dot(this.pointAt(i), OBLIQUE));
    } else {
      let length = 0;
      const distances = this.nodes.map((_, i) => (length += Math.hypot(...this.step(i - 1, i))));
      scores = distances.map((distance) => -Math.abs(distance - length / 2));
    }
    return scores.reduce((best, score, i) => (score > scores[best] ? i : best), 0);
  }

  /**
   * Positions `stride` nodes apart, outwards from home both ways, so that a line that grows gains labels only at
   * its far ends. They keep half a stride from the ends of an open line, and from each other where a loop closes.
   */
  positions(stride: number): number[] {
    const [home, { length }] = [this.home(), this.nodes];
    const margin = Math.floor(stride / 2);
    const positions = [home];
    for (let offset = stride; offset < length; offset += stride) {
      const gap = length - 2 * offset;
      if (this.closed && gap < Math.max(margin, 1)) {
        // There is room for one of the pair. The shape decides which, so that it stays put as the loop grows.
        const way = dot(this.directionAt(home), SIDEWAYS) < 0 ? -1 : 1;
        if (gap >= 0) positions.push(home + way * offset);
        break;
      }
      for (const position of [home + offset, home - offset])
        if (this.closed || (position >= margin && position < length - margin)) positions.push(position);
    }
    return positions;
  }
}
