import { FieldloomError, type Grid, type Limits } from '@fieldloom/core';
import { describeGrid, gridDimension, type VectorArray } from '@fieldloom/core/internal';
import { BoxSampler } from './box-sampler.js';
import { createMeshSampler } from './mesh/index.js';
import type { Sampler } from './sampler.js';

/** Refuses a grid that has no room for a flow. */
export function checkDomain(grid: Grid): void {
  if (gridDimension(grid) >= 2) return;
  const reason = `a flow needs surface or solid cells, but this is ${describeGrid(grid)} with only points or lines.`;
  throw new FieldloomError('bad-input', reason);
}

/** The sampler for any kind of grid. */
export function createSampler(grid: Grid, vectors: VectorArray, limits?: Limits): Sampler {
  checkDomain(grid);
  return 'points' in grid ? createMeshSampler(grid, vectors, limits) : new BoxSampler(grid, vectors.values);
}
