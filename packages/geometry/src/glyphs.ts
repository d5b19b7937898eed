import {
  bounds,
  nodeArray,
  type ArraySelector,
  type DataArray,
  type Field,
  type FloatArray,
  type UnstructuredGrid,
  type VectorSelector,
} from '@fieldloom/core';
import {
  checkChoice,
  checkField,
  formatNumber,
  gatherArrays,
  gatherTuples,
  gridPoints,
  matchArray,
  pointBounds,
  outerSurface,
  quote,
  toScalars,
  transformNormals,
  transformPoints,
  vectorArray,
  type VectorArray,
} from '@fieldloom/core/internal';
import { fittedScaleWarning } from './fitted-scale.js';
import { copyCells, placeCopies } from './glyph-copies.js';
import { chooseNodes, fittedLength, type Thinning } from './glyph-nodes.js';
import { glyphShapes, type GlyphName } from './glyph-shapes.js';
import { allocatePoints, checkLength, isWhole, normalsArray, repeatTuples } from './vertex-arrays.js';

/** Options of {@link glyphs}. */
export interface GlyphsOptions extends Thinning {
  /** The shape: a built-in one, or a mesh that points along +x. Default: `arrow`, or `sphere` if there is no vector. */
  readonly glyph?: GlyphName | Field;
  /**
   * What turns the glyphs: a vector array, a scalar for each component, or `none`.
   * Default: the first vector array, else the first scalars, one per dimension.
   */
  readonly vector?: VectorSelector;
  /** The node array whose magnitude sizes the glyphs, or `none`. Default: the vector, else the first array. */
  readonly sizeArray?: ArraySelector;
  /** What the shape is multiplied by, per unit of that magnitude. Default: such that neighbours just about touch. */
  readonly scale?: number;
}

/** Arrows and cones need a vector. Spheres and cubes take only a true one, and other shapes whatever makes one. */
function chooseVector(field: Field, { glyph, vector, limits }: GlyphsOptions): VectorArray | undefined {
  if (String(vector) === 'none') return undefined;
  const data = (arrays: readonly DataArray[]): DataArray[] => arrays.filter(({ role }) => !role);
  const isVector = ({ components }: DataArray): boolean => components === 2 || components === 3;
  const wanted =
    vector !== undefined ||
    glyph === 'arrow' ||
    glyph === 'cone' ||
    (glyph === 'sphere' || glyph === 'cube'
      ? data(field.nodeArrays).some(isVector)
      : data([...field.nodeArrays, ...field.cellArrays]).some(isVector) ||
        data(field.nodeArrays).length >=
          Math.max(bounds(field).filter(([low, high]) => high > low).length, 2));
  return wanted ? vectorArray(field, vector, limits) : undefined;
}

/** The shape's cells, and its points and normals in world coordinates. */
function loadShape(
  glyph: GlyphName | Field,
  options: GlyphsOptions,
): UnstructuredGrid & { normals?: Float32Array } {
  const names = Object.keys(glyphShapes) as GlyphName[];
  const field = typeof glyph === 'string' ? glyphShapes[checkChoice('glyph', glyph, names)]() : glyph;
  checkField(field);
  const { grid, nodeArrays, transform } = outerSurface(field, { limits: options.limits });
  const own = nodeArrays.find(({ role, components }) => role === 'normals' && components === 3)?.values;
  return {
    ...grid,
    points: transformPoints(grid.points, transform),
    normals: own && (transform ? transformNormals(own, transform) : Float32Array.from(own)),
  };
}

function worldDirections(vectors: FloatArray, transform: Field['transform']): FloatArray {
  return transformPoints(
    vectors,
    transform?.map((entry, i) => (i % 4 === 3 ? 0 : entry)),
  );
}

function fittedScale(centers: FloatArray, sizes: Float64Array, shape: FloatArray): number {
  const extent = Math.max(...pointBounds(shape).map(([low, high]) => high - low));
  return fittedLength(centers, sizes) / (extent || 1);
}

/**
 * Puts a copy of a shape at each node, turned along a vector and sized by a magnitude. The copies carry the node's
 * arrays, the vector first, and lie in world coordinates. A node gets none if its size is 0, or if its place, size
 * or vector is missing.
 *
 * @example
 * const arrows = glyphs(wind, { count: 500 });
 */
export function glyphs(field: Field, options: GlyphsOptions = {}): Field<UnstructuredGrid> {
  const { sizeArray, limits, onWarning } = options;
  if (options.scale !== undefined) checkLength('scale', options.scale);
  checkField(field);
  const vector = chooseVector(field, options);
  const shape = loadShape(options.glyph ?? (vector ? 'arrow' : 'sphere'), options);
  const natural = vector ?? matchArray(field.nodeArrays);
  const sizing =
    sizeArray === 'none' ? undefined : sizeArray === undefined ? natural : nodeArray(field, sizeArray);

  const chosen = chooseNodes(field.grid, options);
  const places = transformPoints(gatherTuples(gridPoints(field.grid, limits), 3, chosen), field.transform);
  const vectors = vector ? gatherTuples(vector.values, 3, chosen) : new Float32Array(places.length);
  const magnitudes = sizing
    ? Float64Array.from(toScalars(gatherArrays([sizing], chosen)[0]).values).map(Math.abs)
    : new Float64Array(chosen.length).fill(1);
  const scale = options.scale ?? fittedScale(places, magnitudes, shape.points);
  const kept = chosen
    .map((_, i) => i)
    .filter(
      (i) => magnitudes[i] > 0 && magnitudes[i] < Infinity && isWhole(places, i) && isWhole(vectors, i),
    );
  if (kept.length === 0) {
    onWarning?.({ code: 'empty', message: 'There are no glyphs: no node has a place and a size above 0.' });
  } else if (options.scale === undefined) {
    const unit = sizing ? ` times ${quote(sizing.name)}` : '';
    onWarning?.(
      fittedScaleWarning(`Glyphs are scaled by ${formatNumber(scale, 4)}${unit}, to suit the field`),
    );
  }

  const each = shape.points.length / 3;
  const directions = worldDirections(gatherTuples(vectors, 3, kept), field.transform);
  const sizes = gatherTuples(magnitudes, 1, kept).map((size) => scale * size);
  const points = allocatePoints(places, kept.length * each, 'the glyphs', limits);
  placeCopies(shape.points, { directions, sizes, centers: gatherTuples(places, 3, kept) }, points);

  const nodes = gatherTuples(chosen, 1, kept);
  const first = vector ?? sizing;
  const others = field.nodeArrays.filter(({ name, role }) => name !== first?.name && role !== 'normals');
  const nodeArrays = [...(first ? [first] : []), ...others].map((array) =>
    repeatTuples(array, nodes, each, limits),
  );
  if (shape.normals) {
    const normals = new Float32Array(points.length);
    placeCopies(shape.normals, { directions }, normals);
    nodeArrays.push(normalsArray(normals));
  }
  const cellSets = shape.cellSets.map((set) => copyCells(set, each, kept.length, limits));
  return { grid: { kind: 'unstructured', points, cellSets }, nodeArrays, cellArrays: [] };
}
