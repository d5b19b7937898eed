import { areaNormal } from '@fieldloom/core/internal';
import type { Mesh } from './mesh.js';
import { shapes } from './shapes.js';

/** How far a surface cell reaches to either side, as a part of its size. */
const reach = 0.5;

/**
 * Gives a surface a thickness, so that a path may cross its creases. Each cell is swept along normals that it
 * shares with its neighbours, which leaves no gaps between the swept cells.
 */
export class Shell {
  private readonly mesh: Mesh;
  private readonly nodeNormals: Float64Array;
  /** The unit normal of the cell last measured. */
  private readonly normal = new Float64Array(3);
  private readonly half = new Float64Array(3);

  constructor(mesh: Mesh) {
    const { starts, nodes } = (this.mesh = mesh);
    const sums = (this.nodeNormals = new Float64Array(mesh.points.length));
    for (let cell = 0; cell + 1 < starts.length; cell++) {
      if (!(this.measure(cell) > 0)) continue;
      for (let i = starts[cell]; i < starts[cell + 1]; i++) {
        // A cell that is wound against its neighbours must not cancel them.
        const sign = this.cosine(nodes[i]) < -0.7 ? -1 : 1;
        for (let axis = 0; axis < 3; axis++) sums[3 * nodes[i] + axis] += sign * this.normal[axis];
      }
    }
  }

  /** Finds a cell's normal and returns its size. */
  private measure(cell: number): number {
    const { points, nodes, starts, shapeNumbers } = this.mesh;
    const { normal, half } = this;
    const at = starts[cell];
    areaNormal(points, nodes[at], nodes[at + 1], nodes[at + 2], normal);
    if (shapes[shapeNumbers[cell]].corners === 4) {
      areaNormal(points, nodes[at], nodes[at + 2], nodes[at + 3], half);
      for (let axis = 0; axis < 3; axis++) normal[axis] = (normal[axis] + half[axis]) / 2;
    }
    const area = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2);
    for (let axis = 0; axis < 3; axis++) normal[axis] /= area;
    return Math.sqrt(area);
  }

  private normalLength(node: number): number {
    const sums = this.nodeNormals;
    return Math.sqrt(sums[3 * node] ** 2 + sums[3 * node + 1] ** 2 + sums[3 * node + 2] ** 2);
  }

  /** Of the angle between a node's normal and that of the cell last measured. */
  private cosine(node: number): number {
    let dot = 0;
    for (let axis = 0; axis < 3; axis++) dot += this.nodeNormals[3 * node + axis] * this.normal[axis];
    return dot / this.normalLength(node);
  }

  /** Writes x, y and z of the eight corners of a swept cell, in the order of `Shape.cube`. */
  sweep(cell: number, corners: Float64Array): void {
    const { points, nodes, starts, shapeNumbers } = this.mesh;
    const { cube } = shapes[shapeNumbers[cell]];
    const height = reach * this.measure(cell);
    for (let i = 0; i < 4; i++) {
      const node = nodes[starts[cell] + cube[i]];
      const cosine = this.cosine(node);
      const isShared = Math.abs(cosine) > 0.1;
      const scale = isShared ? (height * Math.sign(cosine)) / this.normalLength(node) : height;
      for (let axis = 0; axis < 3; axis++) {
        const offset = scale * (isShared ? this.nodeNormals[3 * node + axis] : this.normal[axis]);
        corners[3 * i + axis] = points[3 * node + axis] - offset;
        corners[3 * i + axis + 12] = points[3 * node + axis] + offset;
      }
    }
  }
}
