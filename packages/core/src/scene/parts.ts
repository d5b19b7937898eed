import { cellSetSize } from '../cells.js';
import { FieldloomError } from '../errors.js';
import { checkField } from '../field-checks.js';
import type { DataArray, Field } from '../field.js';
import { pointBounds, type Range } from '../grid.js';
import { optionError, type RunOptions } from '../options.js';
import { outerSurface } from '../outer-surface.js';
import { mirrors, transformNormals, transformPoints } from '../transform.js';
import type { FloatArray, NumericArray } from '../values.js';
import { counted, quote } from '../wording.js';
import { cutCells, filterPrimitives, turnOver, type NumberedCells, type Primitives } from './primitives.js';

/** Options that every writer of scenes takes. */
export interface SceneOptions extends RunOptions {
  /** What the file calls each field. Default: `field0`, `field1` and so on. */
  readonly names?: readonly (string | undefined)[];
}

/** What can be seen of a field, in world coordinates. It shares the field's arrays where it can. */
export interface ScenePart {
  readonly name: string;
  readonly points: FloatArray;
  /** The field's own normals, if it has any. They need not be of unit length. */
  readonly normals?: NumericArray;
  /** Points, lines and surface cells, wound as they were before the transform. */
  readonly cellSets: readonly NumberedCells[];
  readonly nodeArrays: readonly DataArray[];
  readonly cellArrays: readonly DataArray[];
  readonly mirrored: boolean;
  /** 1 for each node with a coordinate that is not finite; absent if there is none. */
  readonly missing?: Uint8Array;
}

function missingNodes(points: FloatArray): Uint8Array | undefined {
  let missing: Uint8Array | undefined;
  for (let i = 0; i < points.length; i++)
    if (points[i] - points[i] !== 0) (missing ??= new Uint8Array(points.length / 3))[Math.floor(i / 3)] = 1;
  return missing;
}

function toPart(field: Field, name: string, options: RunOptions): ScenePart {
  checkField(field);
  const { grid, nodeArrays, cellArrays, transform } = outerSurface(field, options);
  const points = transformPoints(grid.points, transform);
  const given = nodeArrays.find(({ role, components }) => role === 'normals' && components === 3)?.values;
  const normals = given && transform ? transformNormals(given, transform) : given;
  const cellSets: NumberedCells[] = [];
  let firstCell = 0;
  for (const set of grid.cellSets) {
    if (set.connectivity.length > 0) cellSets.push({ ...set, firstCell });
    firstCell += cellSetSize(set);
  }
  if (firstCell === 0 && points.length > 0) {
    const connectivity = new Uint32Array(points.length / 3).map((_, node) => node);
    cellSets.push({ type: 'vertex', connectivity, firstCell });
  }
  const missing = missingNodes(points);
  if (missing) {
    const nodes = counted(
      missing.reduce((sum, flag) => sum + flag, 0),
      'node',
    );
    const message = `${quote(name)} has ${nodes} with no finite position. What touches them is left out.`;
    options.onWarning?.({ code: 'lossy', message });
  }
  if (cellSets.length === 0) options.onWarning?.({ code: 'empty', message: `${quote(name)} is empty.` });
  return {
    name,
    points,
    normals,
    cellSets,
    nodeArrays,
    cellArrays: firstCell > 0 ? cellArrays : [],
    mirrored: mirrors(transform),
    missing,
  };
}

/** Checks fields and places them in the world. Solids give their outer faces; nodes with no cells at all, dots. */
export function toSceneParts(fields: Field | readonly Field[], options: SceneOptions): ScenePart[] {
  const { names = [], limits, onWarning, onProgress } = options;
  const list = [fields].flat();
  if (list.length === 0) throw new FieldloomError('bad-input', 'a scene needs at least one field.');
  if (!Array.isArray(names)) throw optionError('names', names, 'a list');
  return list.map((field, i) =>
    toPart(field, String(names[i] || `field${i}`), {
      limits,
      onWarning,
      onProgress: onProgress && ((fraction) => onProgress((i + fraction) / list.length)),
    }),
  );
}

/** Primitives of a part without those that touch a missing node, and with faces wound for the world. */
export function placePrimitives({ missing, mirrored }: ScenePart, all: Primitives): Primitives {
  const { corners, nodes } = all;
  const isWhole = (start: number): boolean => {
    for (let i = start; i < start + corners; i++) if (missing?.[nodes[i]]) return false;
    return true;
  };
  const kept = missing ? filterPrimitives(all, isWhole) : all;
  return mirrored && corners > 2 ? turnOver(kept) : kept;
}

/** A part's dots (dimension 0), segments (1) or triangles (2), save those that name a node twice. */
export function primitivesOf(part: ScenePart, dimension: number, { limits }: RunOptions): Primitives {
  const all = placePrimitives(part, cutCells(part.cellSets, dimension, part.points, limits));
  const { nodes } = all;
  if (dimension === 0) return all;
  return filterPrimitives(
    all,
    (at) =>
      nodes[at] !== nodes[at + 1] &&
      (dimension === 1 || (nodes[at] !== nodes[at + 2] && nodes[at + 1] !== nodes[at + 2])),
  );
}

/** The ranges of x, y and z over some lists of points; 0 to 0 if there are none. */
export function commonBounds(lists: readonly FloatArray[]): Range[] {
  const corners = lists
    .map(pointBounds)
    .flatMap((box) => [0, 1].flatMap((end) => box.map((range) => range[end])));
  return pointBounds(Float64Array.from(corners)).map(([min, max]) => [min || 0, max || 0]);
}
