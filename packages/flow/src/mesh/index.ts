import type { DataArray, Limits, NumericArray, StructuredGrid, UnstructuredGrid } from '@fieldloom/core';
import type { Sampler } from '../sampler.js';
import { Locator } from './locator.js';
import { createMesh } from './mesh.js';
import { mostNodes, nodeWeights } from './shapes.js';

/** Interpolates node vectors with each cell's own shape functions. */
export class MeshSampler implements Sampler {
  cellSize = 0;
  cell = -1;
  private readonly locator: Locator;
  private readonly values: NumericArray;
  private readonly components: number;
  private readonly weights = new Float64Array(mostNodes);

  constructor(locator: Locator, { values, components }: DataArray) {
    this.locator = locator;
    this.values = values;
    this.components = components;
  }

  /** A sampler of other vectors on the same grid, which shares this one's index of the cells. */
  withVectors(vectors: DataArray): MeshSampler {
    return new MeshSampler(this.locator, vectors);
  }

  sample(x: number, y: number, z: number, out: Float64Array): boolean {
    const { point } = this.locator;
    point[0] = x;
    point[1] = y;
    point[2] = z;
    if (!this.locator.locate(this.cell)) return false;
    this.interpolate(out);
    return true;
  }

  settle(point: Float64Array): void {
    if (this.locator.mesh.isSurface) this.locator.map.project(point);
  }

  private interpolate(out: Float64Array): void {
    const { values, components, weights } = this;
    const { map, mesh } = this.locator;
    const { starts, nodes } = mesh;
    this.cell = map.cell;
    nodeWeights(map.shape, map.local, weights);
    let u = 0;
    let v = 0;
    let w = 0;
    for (let i = starts[map.cell], end = starts[map.cell + 1], k = 0; i < end; i++, k++) {
      const at = components * nodes[i];
      u += weights[k] * values[at];
      if (components > 1) v += weights[k] * values[at + 1];
      if (components > 2) w += weights[k] * values[at + 2];
    }
    out[0] = u;
    out[1] = v;
    out[2] = w;
    if (mesh.isSurface) map.makeTangent(out);
    this.cellSize = map.lengthAlong(out);
  }
}

/**
 * A sampler of the solid cells of a grid or, if it has none, of its surface cells. `vectors` lie on the nodes,
 * and their components run along x, y and z; those that are missing are 0.
 */
export function createMeshSampler(
  grid: StructuredGrid | UnstructuredGrid,
  vectors: DataArray,
  limits?: Limits,
): MeshSampler {
  return new MeshSampler(new Locator(createMesh(grid, limits)), vectors);
}
