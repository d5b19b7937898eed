import { FieldloomError, type RectilinearGrid, type UniformGrid } from '@fieldloom/core';
import { nodeCount } from '@fieldloom/core/internal';

/** Where to compute, in Å: the nodes of a 3D grid, or x, y and z of one point after another. */
export type Places = RectilinearGrid | UniformGrid | ArrayLike<number>;

/** Whether the places are the nodes of a grid. */
export function isGrid(places: Places): places is RectilinearGrid | UniformGrid {
  return 'kind' in places;
}

function refuse(reason: string): never {
  throw new FieldloomError('bad-input', reason);
}

/** Checks the places, and counts them. */
export function placeCount(places: Places): number {
  const needed = 'the places must be a uniform or rectilinear grid, or a flat list of x, y and z.';
  if (typeof places !== 'object' || places === null) refuse(needed);
  if (!isGrid(places)) {
    if (places.length !== 0 && typeof places[0] !== 'number') refuse(needed);
    if (places.length % 3 !== 0)
      refuse(`the points have ${places.length} coordinates, but need three each: x, y and z.`);
    return places.length / 3;
  }
  const { kind, dims } = places;
  if (kind !== 'uniform' && kind !== 'rectilinear') refuse(needed);
  if (dims.length !== 3)
    refuse(`the grid is ${dims.length}D, but must be 3D. A plane has one node on an axis.`);
  const fits = (count: number, axis: number): boolean =>
    places.kind === 'uniform'
      ? Number.isInteger(count) && count >= 0 && Number.isFinite(places.origin[axis] + places.spacing[axis])
      : places.axes[axis]?.length === count;
  if (!dims.every(fits)) refuse(`the grid's positions do not fit its ${dims.join(' x ')} nodes.`);
  return nodeCount(places);
}
