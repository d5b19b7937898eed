import { FieldloomError, type Field, type Grid, type Limits, type Series } from '@fieldloom/core';
import {
  checkField,
  gridPoints,
  transformPoints,
  vectorArray,
  type VectorArray,
} from '@fieldloom/core/internal';
import { checkDomain, createSampler } from '../create-sampler.js';
import { invertTransform } from '../invert-transform.js';
import { MeshSampler } from '../mesh/index.js';
import type { Sampler } from '../sampler.js';
import type { AdvectOptions } from './options.js';

/** One time step, in the grid coordinates of the first. */
export interface FlowStep {
  /** Its grid and transform, without its arrays. */
  readonly field: Field;
  readonly vectors: VectorArray;
  readonly sampler: Sampler;
}

function areEqual(a: ArrayLike<number> = [], b: ArrayLike<number> = []): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function isSameMesh(a: Grid, b: Grid): boolean {
  if (a.kind === 'structured' && b.kind === 'structured')
    return areEqual(a.dims, b.dims) && areEqual(a.points, b.points);
  if (a.kind !== 'unstructured' || b.kind !== 'unstructured') return false;
  return (
    areEqual(a.points, b.points) &&
    a.cellSets.length === b.cellSets.length &&
    a.cellSets.every(({ type, connectivity, offsets }, i) => {
      const other = b.cellSets[i];
      return (
        type === other.type && areEqual(connectivity, other.connectivity) && areEqual(offsets, other.offsets)
      );
    })
  );
}

/** A step's grid and vectors in the coordinates of another transform. */
function carryOver(
  { grid, transform }: Field,
  vectors: VectorArray,
  into: Field['transform'],
  limits: Limits | undefined,
): [Grid, VectorArray] {
  if (areEqual(transform, into)) return [grid, vectors];
  const matrices = [transform, into && invertTransform(into)];
  const points = matrices.reduce(transformPoints, gridPoints(grid, limits));
  const values = matrices
    .map((matrix) => matrix?.map((entry, i) => (i % 4 === 3 ? 0 : entry)))
    .reduce(transformPoints, vectors.values);
  return [
    grid.kind === 'unstructured' ? { ...grid, points } : { kind: 'structured', dims: grid.dims, points },
    { ...vectors, values },
  ];
}

/** Reads a step. If its mesh is that of the step `before`, the cells are not indexed again. */
export function readStep(
  series: Series<Field>,
  step: number,
  before: FlowStep | undefined,
  { vector, limits, onWarning }: AdvectOptions,
): FlowStep {
  const { data, warnings } = series.read(step);
  for (const warning of warnings) onWarning?.(warning);
  try {
    checkField(data);
    checkDomain(data.grid);
    const { transform } = before?.field ?? data;
    const [grid, vectors] = carryOver(data, vectorArray(data, vector, limits), transform, limits);
    if (before?.sampler instanceof MeshSampler && isSameMesh(grid, before.field.grid))
      return { field: before.field, vectors, sampler: before.sampler.withVectors(vectors) };
    const field = { grid, nodeArrays: [], cellArrays: [], transform };
    return { field, vectors, sampler: createSampler(grid, vectors, limits) };
  } catch (error) {
    if (step === 0 || !(error instanceof FieldloomError)) throw error;
    throw new FieldloomError(error.code, `in step ${step}, ${error.reason}`, error.place, { cause: error });
  }
}
