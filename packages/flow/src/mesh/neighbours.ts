import type { Mesh } from './mesh.js';
import { shapes } from './shapes.js';

/** The cell across each face. A face is looked up when it is first crossed, as most never are. */
export class Neighbours {
  private readonly mesh: Mesh;
  /** The cells round node n are `users` from `firstUser[n]` up to `firstUser[n + 1]`. */
  private readonly firstUser: Int32Array;
  private readonly users: Int32Array;
  /** Six to a cell: the neighbour plus 2, or 0 while it is not known. */
  private readonly known: Int32Array;

  constructor(mesh: Mesh) {
    const { nodes, starts, points, shapeNumbers } = (this.mesh = mesh);
    const first = (this.firstUser = new Int32Array(points.length / 3 + 1));
    const users = (this.users = new Int32Array(nodes.length));
    this.known = new Int32Array(6 * shapeNumbers.length);
    for (let i = 0; i < nodes.length; i++) first[nodes[i]]++;
    for (let node = 1; node < first.length; node++) first[node] += first[node - 1];
    for (let cell = shapeNumbers.length - 1; cell >= 0; cell--)
      for (let i = starts[cell]; i < starts[cell + 1]; i++) users[--first[nodes[i]]] = cell;
  }

  /** Another cell that has every corner of a face, or -1. */
  across(cell: number, face: number): number {
    return (this.known[6 * cell + face] ||= this.find(cell, face) + 2) - 2;
  }

  private find(cell: number, face: number): number {
    const { firstUser, users } = this;
    const { nodes, starts, shapeNumbers } = this.mesh;
    const corners = shapes[shapeNumbers[cell]].faces[face];
    if (corners.length === 0) return -1;
    const at = starts[cell];
    const one = nodes[at + corners[0]];
    const two = nodes[at + corners[1]];
    // Both lists are in rising order.
    for (let i = firstUser[one], j = firstUser[two]; i < firstUser[one + 1] && j < firstUser[two + 1];) {
      const other = users[i];
      if (other > users[j]) j++;
      else {
        i++;
        if (other !== users[j] || other === cell) continue;
        let shared = 2;
        while (shared < corners.length && this.has(other, nodes[at + corners[shared]])) shared++;
        if (shared === corners.length) return other;
      }
    }
    return -1;
  }

  private has(cell: number, node: number): boolean {
    const { nodes, starts } = this.mesh;
    for (let i = starts[cell]; i < starts[cell + 1]; i++) if (nodes[i] === node) return true;
    return false;
  }
}
