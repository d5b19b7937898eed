import { BoxTree } from './box-tree.js';
import { cellBoxes, nearMiss, roundingOf } from './cell-boxes.js';
import { CellMap } from './cell-map.js';
import type { Mesh } from './mesh.js';
import { Neighbours } from './neighbours.js';
import { faceBeyond, inside } from './shapes.js';
import { Shell } from './shell.js';

/** A walk that is longer than this is slower than a search, and may be going round in circles. */
const longestWalk = 24;
/** First guesses at local coordinates. All but the first are for cells so warped that it misleads. */
const guesses = [
  [0.4, 0.4, 0.5],
  [0.1, 0.1, 0.1],
  [0.8, 0.1, 0.9],
  [0.1, 0.8, 0.9],
  [0.8, 0.8, 0.1],
].map((guess) => Float64Array.from(guess));

/** Finds the cell that holds a point. */
export class Locator {
  readonly mesh: Mesh;
  /** After a success: the cell, and the point's place in it. */
  readonly map: CellMap;
  /** The point to find. */
  readonly point = new Float64Array(3);
  private readonly tree: BoxTree;
  private readonly neighbours: Neighbours;
  private readonly candidates: number[] = [];

  constructor(mesh: Mesh) {
    const shell = mesh.isSurface ? new Shell(mesh) : undefined;
    this.mesh = mesh;
    this.map = new CellMap(mesh, shell);
    this.tree = new BoxTree(cellBoxes(mesh, shell));
    this.neighbours = new Neighbours(mesh);
  }

  /** Looks for `point`, first by walking from a cell, if there is such a cell. */
  locate(from: number): boolean {
    const { map, point } = this;
    let cell = from < this.mesh.shapeNumbers.length ? from : -1;
    for (let steps = 0, previous = -1; cell >= 0 && steps < longestWalk; steps++) {
      map.load(cell);
      if (!map.solve(point, guesses[0])) break;
      const face = faceBeyond(map.shape, map.local);
      if (face === inside) return true;
      const next = this.neighbours.across(cell, face);
      if (next === previous) break;
      previous = cell;
      cell = next;
    }
    // A walk also ends at a hole, a bay or a seam, beyond which the mesh goes on.
    const count = this.tree.search(point, this.candidates);
    for (let i = 0; i < guesses.length; i++) if (this.choose(count, guesses[i])) return true;
    return this.acceptNearMiss(count);
  }

  private holds(cell: number, guess: Float64Array): boolean {
    const { map } = this;
    map.load(cell);
    return map.solve(this.point, guess) && faceBeyond(map.shape, map.local) === inside;
  }

  /** Takes a candidate that holds the point; of surfaces, whose thicknesses may overlap, the nearest. */
  private choose(count: number, guess: Float64Array): boolean {
    const { map, candidates } = this;
    let best = -1;
    let least = Infinity;
    for (let i = 0; i < count; i++) {
      if (!this.holds(candidates[i], guess)) continue;
      if (!this.mesh.isSurface) return true;
      const height = Math.abs(map.local[2] - 0.5) * map.size;
      if (height >= least) continue;
      least = height;
      best = candidates[i];
    }
    return best >= 0 && this.holds(best, guess);
  }

  /** Coordinates are rounded, so a point on a wall, or on a seam between blocks, may be in no cell. */
  private acceptNearMiss(count: number): boolean {
    const { map, point } = this;
    const rounding = roundingOf(this.mesh) * (Math.abs(point[0]) + Math.abs(point[1]) + Math.abs(point[2]));
    for (let i = 0; i < count; i++) {
      map.load(this.candidates[i]);
      map.solve(point, guesses[0]);
      if (map.size > 0 && map.clamp(point) <= nearMiss * map.size + rounding) return true;
    }
    return false;
  }
}
