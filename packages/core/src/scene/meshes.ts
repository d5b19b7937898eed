import { gatherTuples } from '../compact.js';
import type { Field } from '../field.js';
import { colorParts, type SceneColorOptions } from './colors.js';
import { smoothNormals, unitNormals } from './normals.js';
import { primitivesOf, toSceneParts, type ScenePart } from './parts.js';
import type { Primitives } from './primitives.js';
import type { Attribute } from './values.js';
import { toBatch, type Batch } from './vertices.js';

/** A field ready to draw, in world coordinates. The values of its vertices are sRGB colours, as 0xrrggbb. */
export interface SceneMesh {
  readonly name: string;
  /** Anticlockwise from the front, with unit normals. */
  readonly triangles: Batch;
  readonly segments: Batch;
  readonly dots: Batch;
}

function shade({ points, normals }: ScenePart, triangles: Primitives, colors?: Attribute<Int32Array>): Batch {
  if (normals)
    return toBatch(triangles, {
      points,
      normals: unitNormals(normals, points, triangles.nodes),
      attribute: colors,
    });
  const smooth = smoothNormals(points, triangles.nodes);
  const hasCreases = smooth.indices !== triangles.nodes;
  return toBatch(
    { ...triangles, nodes: smooth.indices },
    {
      points: hasCreases ? gatherTuples(points, 3, smooth.nodes) : points,
      normals: smooth.normals,
      attribute:
        hasCreases && colors?.onCells === false
          ? { ...colors, values: gatherTuples(colors.values, 1, smooth.nodes) }
          : colors,
    },
  );
}

/** Any fields as coloured triangles, segments and dots. A plain mesh of triangles keeps its own buffers. */
export function toSceneMeshes(
  fields: Field | readonly Field[],
  options: SceneColorOptions = {},
): SceneMesh[] {
  const parts = toSceneParts(fields, options);
  return colorParts(parts, options).map((attribute, i) => {
    const part = parts[i];
    const unlit = (dimension: number): Batch =>
      toBatch(primitivesOf(part, dimension, options), { points: part.points, attribute });
    return {
      name: part.name,
      triangles: shade(part, primitivesOf(part, 2, options), attribute),
      segments: unlit(1),
      dots: unlit(0),
    };
  });
}
