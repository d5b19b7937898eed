import { Bulge } from './bulge.js';
import type { Mesh } from './mesh.js';
import { clampToCell, shapes } from './shapes.js';
import type { Shell } from './shell.js';

const mostIterations = 24;
/** Newton's method stays this near the cell, since further out the map may fold and have other roots. */
const margin = 0.125;

function nearCell(coordinate: number): number {
  return coordinate < -margin ? -margin : coordinate > 1 + margin ? 1 + margin : coordinate;
}

/** The map from one cell's local coordinates to space, and its inverse. */
export class CellMap {
  cell = -1;
  shape = shapes[0];
  /** The edge of a cube (on a surface, of a square) about as large as the cell. */
  size = 0;
  /** The local coordinates last found. */
  readonly local = new Float64Array(3);
  private readonly mesh: Mesh;
  private readonly shell: Shell | undefined;
  private readonly bulge = new Bulge();
  /** x, y and z of the terms in 1, r, s, rs, t, rt, st and rst. */
  private readonly terms = new Float64Array(24);
  /** A position, less the first term, and its derivatives by r, s and t. */
  private readonly frame = new Float64Array(12);
  /** The rows of the inverse of those derivatives. */
  private readonly inverse = new Float64Array(9);
  /** The same near the cell's centre. */
  private readonly centreInverse = new Float64Array(9);
  private isAffine = false;
  private isCurved = false;

  constructor(mesh: Mesh, shell: Shell | undefined) {
    this.mesh = mesh;
    this.shell = shell;
  }

  /** Takes up a cell. */
  load(cell: number): void {
    if (cell === this.cell) return;
    const { mesh, frame: f } = this;
    this.cell = cell;
    this.shape = shapes[mesh.shapeNumbers[cell]];
    this.isCurved = this.shape.edges.length > 0 && this.bulge.load(mesh, cell);
    if (this.shape.simplex === 3 && !this.isCurved) this.loadTetrahedron();
    else this.loadTerms();
    const volume = Math.abs(this.invert());
    if (!this.isAffine) for (let i = 0; i < 9; i++) this.centreInverse[i] = this.inverse[i];
    this.size = this.shell
      ? Math.sqrt(volume / Math.sqrt(f[9] ** 2 + f[10] ** 2 + f[11] ** 2))
      : Math.cbrt(volume);
  }

  private loadTetrahedron(): void {
    const { points, nodes, starts } = this.mesh;
    const { terms, frame } = this;
    const at = starts[this.cell];
    for (let axis = 0; axis < 3; axis++) {
      const origin = (terms[axis] = points[3 * nodes[at] + axis]);
      frame[3 + axis] = points[3 * nodes[at + 1] + axis] - origin;
      frame[6 + axis] = points[3 * nodes[at + 2] + axis] - origin;
      frame[9 + axis] = points[3 * nodes[at + 3] + axis] - origin;
    }
    this.isAffine = true;
  }

  private loadTerms(): void {
    const { points, nodes, starts } = this.mesh;
    const { terms, cell } = this;
    const { cube, simplex } = this.shape;
    if (this.shell) this.shell.sweep(cell, terms);
    else {
      for (let i = 0; i < 8; i++) {
        const from = 3 * nodes[starts[cell] + cube[i]];
        for (let axis = 0; axis < 3; axis++) terms[3 * i + axis] = points[from + axis];
      }
    }
    let [twist, extent] = [0, 0];
    for (let a = 0; a < 3; a++) {
      // Differences along r, then s, then t turn corners into terms.
      for (let i = a; i < 24; i += 6) terms[i + 3] -= terms[i];
      for (let i = a; i < 24; i += 12) {
        terms[i + 6] -= terms[i];
        terms[i + 9] = simplex === 0 ? terms[i + 9] - terms[i + 3] : 0;
      }
      for (let i = a; i < 12; i += 3) terms[i + 12] = simplex === 3 && i > 2 ? 0 : terms[i + 12] - terms[i];
      extent += Math.abs(terms[a + 3]) + Math.abs(terms[a + 6]) + Math.abs(terms[a + 12]);
      twist +=
        Math.abs(terms[a + 9]) + Math.abs(terms[a + 15]) + Math.abs(terms[a + 18]) + Math.abs(terms[a + 21]);
    }
    this.isAffine = !this.isCurved && twist <= 1e-14 * extent;
    this.evaluate(0.4, 0.4, 0.4);
  }

  private evaluate(r: number, s: number, t: number): void {
    const { terms, frame } = this;
    for (let a = 0; a < 3; a++) {
      const byRS = terms[a + 9] + t * terms[a + 21];
      const byR = terms[a + 3] + t * terms[a + 15] + s * byRS;
      const byS = terms[a + 6] + t * terms[a + 18];
      frame[a] = r * byR + s * byS + t * terms[a + 12];
      frame[a + 3] = byR;
      frame[a + 6] = byS + r * byRS;
      frame[a + 9] = terms[a + 12] + r * terms[a + 15] + s * (terms[a + 18] + r * terms[a + 21]);
    }
    if (this.isCurved) this.bulge.addTo(frame, r, s, t);
  }

  /** Inverts the derivatives, and returns their determinant. */
  private invert(): number {
    const { frame: f, inverse } = this;
    const x = f[7] * f[11] - f[8] * f[10];
    const y = f[8] * f[9] - f[6] * f[11];
    const z = f[6] * f[10] - f[7] * f[9];
    const determinant = f[3] * x + f[4] * y + f[5] * z;
    const scale = 1 / determinant;
    inverse[0] = scale * x;
    inverse[1] = scale * y;
    inverse[2] = scale * z;
    inverse[3] = scale * (f[10] * f[5] - f[11] * f[4]);
    inverse[4] = scale * (f[11] * f[3] - f[9] * f[5]);
    inverse[5] = scale * (f[9] * f[4] - f[10] * f[3]);
    inverse[6] = scale * (f[4] * f[8] - f[5] * f[7]);
    inverse[7] = scale * (f[5] * f[6] - f[3] * f[8]);
    inverse[8] = scale * (f[3] * f[7] - f[4] * f[6]);
    return determinant;
  }

  /**
   * Finds the local coordinates of a point, which for a point outside the cell only show the way to it.
   * False if there are none, as in a cell with no volume. `start` is the first guess at r, s and t.
   */
  solve(point: Float64Array, start: Float64Array): boolean {
    const { terms, inverse: m, local } = this;
    if (!this.isAffine) return this.iterate(point, start);
    const x = point[0] - terms[0];
    const y = point[1] - terms[1];
    const z = point[2] - terms[2];
    for (let a = 0; a < 3; a++) local[a] = m[3 * a] * x + m[3 * a + 1] * y + m[3 * a + 2] * z;
    return Number.isFinite(local[0] + local[1] + local[2]);
  }

  private iterate(point: Float64Array, start: Float64Array): boolean {
    const { terms, frame, inverse: m, local } = this;
    let r = (local[0] = start[0]);
    let s = (local[1] = start[1]);
    let t = (local[2] = start[2]);
    for (let i = 0; i < mostIterations; i++) {
      this.evaluate(r, s, t);
      const x = point[0] - terms[0] - frame[0];
      const y = point[1] - terms[1] - frame[1];
      const z = point[2] - terms[2] - frame[2];
      // On a collapsed edge there is no inverse, and only this test can succeed.
      if (Math.abs(x) + Math.abs(y) + Math.abs(z) <= 1e-13 * this.size) return true;
      const determinant = this.invert();
      if (!(Math.abs(determinant) > 0)) return false;
      local[0] = r + m[0] * x + m[1] * y + m[2] * z;
      local[1] = s + m[3] * x + m[4] * y + m[5] * z;
      local[2] = t + m[6] * x + m[7] * y + m[8] * z;
      const change =
        Math.abs(r - (r = nearCell(local[0]))) +
        Math.abs(s - (s = nearCell(local[1]))) +
        Math.abs(t - (t = nearCell(local[2])));
      // The error that is left is about the square of the last change.
      if (change < 1e-6) return true;
    }
    return false;
  }

  /** Removes from a vector its part across the surface, at the local coordinates last found. */
  makeTangent(vector: Float64Array): void {
    const { local, inverse: m } = this;
    if (!this.isAffine) {
      // Kept off the edges, where a collapsed cell has no normal.
      this.evaluate(1e-9 + local[0] * (1 - 3e-9), 1e-9 + local[1] * (1 - 3e-9), 0.5);
      this.invert();
    }
    const across =
      (vector[0] * m[6] + vector[1] * m[7] + vector[2] * m[8]) / (m[6] ** 2 + m[7] ** 2 + m[8] ** 2);
    for (let a = 0; a < 3; a++) vector[a] -= across * m[6 + a];
  }

  /** Moves the point last found onto the surface. Call `makeTangent` first. */
  project(point: Float64Array): void {
    const height = this.local[2] - 0.5;
    if (Math.abs(height) > 1e-12) for (let a = 0; a < 3; a++) point[a] -= height * this.frame[9 + a];
  }

  /** The cell's length along a vector, or its size if that is more, so that slivers do not force short steps. */
  lengthAlong(v: Float64Array): number {
    const m = this.isAffine ? this.inverse : this.centreInverse;
    let rate = 0;
    for (let a = 0; a < 9; a += 3)
      rate = Math.max(rate, Math.abs(m[a] * v[0] + m[a + 1] * v[1] + m[a + 2] * v[2]));
    const length = Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]) / rate;
    return length > this.size && length < Infinity ? length : this.size;
  }

  /** Moves the local coordinates into the cell, and returns how far from a point that leaves them. */
  clamp(point: Float64Array): number {
    const { terms, frame, local } = this;
    clampToCell(this.shape, local);
    if (this.shape.simplex === 3) this.loadTerms();
    this.evaluate(local[0], local[1], local[2]);
    let sum = 0;
    for (let a = 0; a < 3; a++) sum += (point[a] - terms[a] - frame[a]) ** 2;
    return Math.sqrt(sum);
  }
}
