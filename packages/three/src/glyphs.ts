import { bounds, nodeArray, type ArraySelector, type DataArray, type Field } from '@fieldloom/core';
import { checkField, checkSize, gridPoints, optionError, transformPoints } from '@fieldloom/core/internal';
import { choosePaints, toItems, toSettings } from '@fieldloom/render/internal';
import {
  InstancedBufferAttribute,
  InstancedMesh,
  Matrix4,
  MeshPhongMaterial,
  Quaternion,
  Vector3,
  type BufferGeometry,
} from 'three';
import { fieldGroup, type FieldGroup } from './field-group.js';
import { colorAt, toColorKey } from './plan/coloring.js';
import { toLinear } from './plan/linear-light.js';
import { isPlaced, originFor } from './plan/positions.js';
import type { PlanSceneOptions } from './plan/types.js';
import { FINISH } from './shape-object.js';

/** Options of {@link toGlyphs}. `array` names a node array. */
export interface ToGlyphsOptions extends Omit<PlanSceneOptions, 'edges'> {
  /** A node array whose size multiplies each glyph's. A vector also turns the glyph's +y axis along itself, in the world. */
  readonly scaleBy?: ArraySelector;
  /** A factor for every glyph. Default: 1. */
  readonly scale?: number;
}

const UP = new Vector3(0, 1, 0);

/** A node's vector, or its scalar as a vector that does not turn a glyph. */
function readVector(array: DataArray | undefined, node: number, vector: Vector3): Vector3 {
  if (!array) return vector.copy(UP);
  const { values, components } = array;
  const at = components * node;
  if (components === 1) return vector.set(0, Math.abs(values[at]), 0);
  return vector.set(values[at], values[at + 1], components === 3 ? values[at + 2] : 0);
}

/**
 * One copy of a geometry at each node of a field, as a single `InstancedMesh`. A node has none if its position or
 * size is missing, or its size is 0.
 *
 * @example
 * scene.add(toGlyphs(flow, new ConeGeometry(0.2, 1), { scaleBy: 'velocity', scale: 0.1 }));
 */
export function toGlyphs(field: Field, geometry: BufferGeometry, options: ToGlyphsOptions = {}): FieldGroup {
  const { scaleBy, scale = 1, limits } = options;
  const settings = toSettings(options);
  checkField(field);
  if (!(Number.isFinite(scale) && scale > 0)) throw optionError('scale', scale, 'a number above 0');
  const sizes = scaleBy === undefined ? undefined : nodeArray(field, scaleBy);
  if (sizes && sizes.components > 3) throw optionError('scaleBy', scaleBy, 'an array of 1 to 3 components');

  const points = transformPoints(gridPoints(field.grid, limits), field.transform);
  const total = points.length / 3;
  checkSize(64 * total, 'the places of the glyphs', limits);
  const nodeArrays = field.nodeArrays.filter(({ role }) => role !== 'labels');
  const cloud: Field = { grid: { kind: 'unstructured', points, cellSets: [] }, nodeArrays, cellArrays: [] };
  const { paints, keys } = choosePaints(toItems(cloud, settings), settings);

  const mesh = new InstancedMesh(geometry, new MeshPhongMaterial(FINISH), total);
  mesh.name = 'glyphs';
  mesh.position.set(...originFor(points));
  const colors = new Int32Array(total);
  const [place, vector, turn, matrix] = [new Vector3(), new Vector3(), new Quaternion(), new Matrix4()];
  mesh.count = 0;
  for (let node = 0; node < total; node++) {
    const size = readVector(sizes, node, vector).length();
    if (!(size > 0 && size < Infinity && isPlaced(points, node))) continue;
    turn.setFromUnitVectors(UP, vector.divideScalar(size));
    place.fromArray(points, 3 * node).sub(mesh.position);
    mesh.setMatrixAt(mesh.count, matrix.compose(place, turn, vector.setScalar(scale * size)));
    colors[mesh.count++] = colorAt(paints[0], node);
  }
  mesh.instanceColor = new InstancedBufferAttribute(toLinear(colors), 3);
  return fieldGroup([mesh], { bounds: bounds(cloud), key: toColorKey(keys) });
}
