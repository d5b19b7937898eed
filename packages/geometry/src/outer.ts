import { nodeCount, type Field, type RunOptions, type UnstructuredGrid } from '@fieldloom/core';
import { checkField, featureEdges, optionError, outerSurface } from '@fieldloom/core/internal';

/** Options of {@link outerEdges}. */
export interface OuterEdgesOptions extends RunOptions {
  /** The least bend between two faces that makes a crease, in degrees from 0 (every edge) to 180. Default: 30. */
  readonly angle?: number;
}

/**
 * The faces of solid cells that no other solid shares, looking outward, each with the values and id of its cell.
 * Points, lines and surface cells pass through and come first. Nodes that are no longer used are dropped.
 *
 * @example
 * const skin = outerFaces(mesh);
 */
export function outerFaces(field: Field, options: RunOptions = {}): Field<UnstructuredGrid> {
  checkField(field);
  const faces = outerSurface(field, options);
  if (nodeCount(faces.grid) === 0)
    options.onWarning?.({ code: 'empty', message: 'The field has no outer faces.' });
  return faces;
}

/**
 * The outline of a field: the borders, creases and junctions of its outer faces, after its own lines.
 * Each edge has the values and id of the first cell whose face it bounds.
 *
 * @example
 * const wireframe = outerEdges(mesh, { angle: 0 });
 */
export function outerEdges(field: Field, options: OuterEdgesOptions = {}): Field<UnstructuredGrid> {
  const { angle = 30 } = options;
  if (!(angle >= 0 && angle <= 180)) throw optionError('angle', angle, 'from 0 to 180 degrees');
  checkField(field);
  const edges = featureEdges(outerSurface(field, options), angle, options.limits);
  if (nodeCount(edges.grid) === 0) {
    const message = `The field has no border, and no crease of ${angle} degrees or more.`;
    options.onWarning?.({ code: 'empty', message });
  }
  return edges;
}
