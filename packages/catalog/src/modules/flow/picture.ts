import type { Field } from '@fieldloom/core';
import { featureEdges, gridDimension, outerSurface, vectorArray } from '@fieldloom/core/internal';
import type { Picture } from '../../module.js';

/** Degrees of bend that put an edge into an outline. */
const OUTLINE_ANGLE = 30;

/** Paths coloured by speed within a 3D field's outline, or in white over the map of a 2D field's speed. */
export function overField(paths: Field, field: Field, vector: string | undefined): Picture {
  const bare = { ...field, nodeArrays: [], cellArrays: [] };
  if (gridDimension(field.grid) < 3) {
    const velocity = { ...vectorArray(field, vector), name: 'velocity' };
    return {
      layers: [
        { ...bare, nodeArrays: [velocity] },
        { data: paths, color: '#ffffff' },
      ],
    };
  }
  // A volume among other layers is drawn as its outline, but a solid mesh would hide the paths.
  if (field.grid.kind !== 'unstructured') return { layers: [paths, bare] };
  const edges = featureEdges(outerSurface(bare), OUTLINE_ANGLE);
  const outline = edges.grid.points.length === 0 ? [] : [{ data: edges, color: '#707070' }];
  return { layers: [paths, ...outline] };
}
