import type { ArraySelector, DataArray, Field, UnstructuredGrid } from '@fieldloom/core';
import {
  checkInteger,
  checkSize,
  gatherArrays,
  gatherTuples,
  matchArray,
  noSuchArray,
  toScalars,
  transformPoints,
} from '@fieldloom/core/internal';
import { linePaths } from './line-paths.js';
import { bandRings, capCells, endRings, sideCells } from './tube-cells.js';
import { chooseRadii, fittedScale, type RadiusOptions } from './tube-radii.js';
import { sweepRings } from './tube-rings.js';
import { toSpines } from './tube-spines.js';
import { allocatePoints, checkLength, normalsArray, repeatTuples } from './vertex-arrays.js';

/** Options of {@link tubes}. */
export interface TubesOptions extends RadiusOptions {
  /** Sides of a tube, at least 3. Default: 8. */
  readonly facets?: number;
  /** The array that the tubes carry, node arrays before cell arrays; of a vector, the magnitude. Default: the first. */
  readonly color?: ArraySelector;
  /** Whether to close open ends with flat polygons. Default: false. */
  readonly caps?: boolean;
}

/** The array that colours the tubes, in the list for nodes or in that for cells. */
function chooseColor({ nodeArrays, cellArrays }: Field, selector: ArraySelector | undefined): DataArray[][] {
  const arrays = [...nodeArrays, ...cellArrays];
  const direct = selector === undefined ? arrays.find(({ role }) => role === 'colors') : undefined;
  const array = direct ?? matchArray(arrays, selector);
  if (!array && selector !== undefined) throw noSuchArray(arrays, selector, 'array');
  return [nodeArrays, cellArrays].map((list) =>
    array && list.includes(array) ? [array.role === 'colors' ? array : toScalars(array)] : [],
  );
}

function joined(first: Uint32Array, second: Uint32Array): Uint32Array {
  const both = new Uint32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/**
 * Tubes of quads around lines, in world coordinates, with the array that colours them and unit normals. Each point of
 * a line gets a circle of `facets` vertices that faces along the line and does not twist; closed lines join.
 * Repeated points count once. A tube stops short of a missing point or radius, and starts anew where its line doubles back.
 *
 * @example
 * const pipes = tubes(lines, { color: 'pressure', radiusArray: 'speed', scale: 0.01 });
 */
export function tubes(field: Field, options: TubesOptions = {}): Field<UnstructuredGrid> {
  const { caps = false, limits } = options;
  const facets = checkInteger('facets', options.facets ?? 8, 3);
  checkLength('scale', options.scale ?? 1);
  const { lines, paths } = linePaths(field, options);
  const [onNodes, onCells] = chooseColor(lines, options.color);
  const radii = chooseRadii(lines, options);
  const centers = transformPoints(lines.grid.points, lines.transform);
  const spines = toSpines(centers, radii?.values, paths);
  const isEmpty = spines.nodes.length === 0;
  if (isEmpty)
    options.onWarning?.({ code: 'empty', message: 'There are no tubes: no line has two distinct points.' });
  const scale = isEmpty ? 1 : (options.scale ?? fittedScale(centers, spines.length, radii, options));

  const bands = bandRings(spines);
  const capped = caps ? endRings(spines) : new Uint32Array();
  const ringNodes = joined(spines.nodes, gatherTuples(spines.nodes, 1, capped));
  checkSize(16 * facets * Math.max(bands.length, 1), 'the quads of the tubes', limits);
  const points = allocatePoints(centers, facets * ringNodes.length, 'the tubes', limits);
  const normals = new Float32Array(points.length);
  const shifts = sweepRings(
    { centers, spines, radii: radii?.values, scale, facets, points, normals },
    caps,
    options,
  );

  const cellSets = [sideCells(spines, bands.length, facets, shifts)];
  if (capped.length > 0) cellSets.push(capCells(facets * spines.nodes.length, capped.length, facets));
  const parentCells = (): Uint32Array =>
    joined(
      new Uint32Array(facets * bands.length).map((_, quad) => spines.cells[bands[Math.floor(quad / facets)]]),
      gatherTuples(spines.cells, 1, capped),
    );
  return {
    grid: { kind: 'unstructured', points, cellSets },
    nodeArrays: [
      ...onNodes.map((array) => repeatTuples(array, ringNodes, facets, limits)),
      normalsArray(normals),
    ],
    cellArrays: onCells.length > 0 ? gatherArrays(onCells, parentCells()) : [],
  };
}
