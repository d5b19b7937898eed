import type { Mesh } from './mesh.js';
import { mostNodes, shapes, sideWeights } from './shapes.js';

/** What the curved edges of a second-order cell add to the positions that its corners give. */
export class Bulge {
  /** For each edge, how far its node lies from its middle. */
  private readonly offsets = new Float64Array(3 * mostNodes);
  private readonly weights = new Float64Array(mostNodes);
  private shape = shapes[0];

  /** Takes up a cell, and returns whether it is curved. */
  load({ points, nodes, starts, shapeNumbers }: Mesh, cell: number): boolean {
    const { corners, edges } = (this.shape = shapes[shapeNumbers[cell]]);
    const at = starts[cell];
    let isCurved = false;
    for (let e = 0; e < edges.length; e += 3) {
      for (let axis = 0; axis < 3; axis++) {
        const ends = points[3 * nodes[at + edges[e]] + axis] + points[3 * nodes[at + edges[e + 1]] + axis];
        this.offsets[e + axis] = points[3 * nodes[at + corners + e / 3] + axis] - ends / 2;
        isCurved ||= this.offsets[e + axis] !== 0;
      }
    }
    return isCurved;
  }

  /** A bound on the bulge along an axis: the weights of the edges never sum to more than 3. */
  bound(axis: number): number {
    let most = 0;
    for (let e = axis; e < this.shape.edges.length; e += 3) most = Math.max(most, Math.abs(this.offsets[e]));
    return 3 * most;
  }

  /** Adds the bulge to a position and to its derivatives by r, s and t, which `frame` holds in that order. */
  addTo(frame: Float64Array, r: number, s: number, t: number): void {
    this.add(frame, 0, 1, r, s, t);
    // The bulge is quadratic in each coordinate, so central differences are exact.
    for (let step = -0.5; step < 1; step++) {
      this.add(frame, 3, 2 * step, r + step, s, t);
      this.add(frame, 6, 2 * step, r, s + step, t);
      this.add(frame, 9, 2 * step, r, s, t + step);
    }
  }

  private add(frame: Float64Array, at: number, factor: number, r: number, s: number, t: number): void {
    const { shape, weights, offsets } = this;
    sideWeights(shape, r, s, t, weights);
    for (let e = 0, node = shape.corners; e < shape.edges.length; e += 3, node++)
      for (let axis = 0; axis < 3; axis++) frame[at + axis] += factor * weights[node] * offsets[e + axis];
  }
}
