import { gatherTuples } from '../compact.js';
import type { FloatArray, NumericArray } from '../values.js';
import type { Primitives } from './primitives.js';
import type { Attribute } from './values.js';

/** Indexed dots, segments or faces. Every vertex is in use, and has its own position, normal and value. */
export interface Batch<Values extends NumericArray = Int32Array> {
  readonly indices: Uint32Array;
  readonly points: FloatArray;
  readonly normals?: Float32Array;
  readonly values?: Values;
}

/** What nodes and cells hand to the vertices that are made of them. */
export interface VertexSources<Values extends NumericArray> {
  readonly points: FloatArray;
  readonly normals?: Float32Array;
  readonly attribute?: Attribute<Values>;
}

/** Makes vertices of the nodes in use, splitting one where cells differ in value. If nothing changes, nothing is copied. */
export function toBatch<Values extends NumericArray>(
  { corners, nodes, cells }: Primitives,
  { points, normals, attribute }: VertexSources<Values>,
): Batch<Values> {
  const perCell = attribute?.onCells ? attribute.values : undefined;
  const indices = new Uint32Array(nodes.length);
  const vertexNodes = new Uint32Array(perCell ? nodes.length : points.length / 3);
  const vertexCells = new Uint32Array(vertexNodes.length);
  const latest = new Int32Array(points.length / 3).fill(-1);
  let count = 0;
  for (let primitive = 0, i = 0; primitive < cells.length; primitive++) {
    const cell = cells[primitive];
    for (let corner = 0; corner < corners; corner++, i++) {
      const node = nodes[i];
      if (latest[node] < 0 || (perCell && perCell[vertexCells[latest[node]]] !== perCell[cell])) {
        vertexNodes[count] = node;
        vertexCells[count] = cell;
        latest[node] = count++;
      }
      indices[i] = latest[node];
    }
  }
  if (!perCell && count === latest.length)
    return { indices: nodes, points, normals, values: attribute?.values };
  const used = vertexNodes.subarray(0, count);
  return {
    indices,
    points: gatherTuples(points, 3, used),
    normals: normals && gatherTuples(normals, 3, used),
    values: attribute && gatherTuples(attribute.values, 1, perCell ? vertexCells.subarray(0, count) : used),
  };
}
