import {
  bounds,
  type DataArray,
  type Field,
  type FloatArray,
  type RunOptions,
  type UnstructuredGrid,
} from '@fieldloom/core';
import { distinctNames, gatherTuples, labelArray } from '@fieldloom/core/internal';

/** Where a label lies. */
export interface Anchor {
  readonly node: number;
  /** A unit vector along its line, in the world. */
  readonly direction?: readonly number[];
}

/** The axes across and up the coordinate plane that a field lies in; x and y if it lies in none. */
function planeOf(field: Field): [number, number] {
  const [x, y, z = 0] = bounds(field).map(([min, max]) => max - min);
  const isFlat = (side: number): boolean => side <= 1e-6 * Math.max(x, y, z);
  return isFlat(z) ? [0, 1] : isFlat(y) ? [0, 2] : isFlat(x) ? [1, 2] : [0, 1];
}

/** Degrees anticlockwise, above −90 and up to 90, so that text is upright. */
function uprightAngle(across: number, up: number): number {
  const angle = Math.fround((Math.atan(up / across) * 180) / Math.PI) || 0;
  return angle <= -90 ? 90 : angle;
}

/** The result of labelling `field`, whose nodes lie at `points`. Without directions, there is no array of them. */
export function labelField(
  { field, points, scalars }: { field: Field; points: FloatArray; scalars: DataArray },
  anchors: readonly Anchor[],
  texts: readonly string[],
  { limits, onWarning }: RunOptions,
): Field<UnstructuredGrid> {
  if (anchors.length === 0) onWarning?.({ code: 'empty', message: 'There is nothing to label.' });
  const nodes = Uint32Array.from(anchors, ({ node }) => node);
  const directions = anchors.map(({ direction }) => direction ?? [0, 0, 0]);
  const [across, up] = planeOf(field);
  const angles = Float32Array.from(directions, (along) => uprightAngle(along[across], along[up]));
  const name = distinctNames(['angle', 'direction', 'text', scalars.name])[3];
  return {
    grid: {
      kind: 'unstructured',
      points: gatherTuples(points, 3, nodes),
      cellSets: [{ type: 'vertex', connectivity: nodes.map((_, i) => i) }],
    },
    nodeArrays: [
      { ...scalars, name, values: gatherTuples(scalars.values, 1, nodes) },
      { name: 'angle', unit: 'degrees', components: 1, values: angles },
      ...(anchors.some(({ direction }) => direction)
        ? [{ name: 'direction', components: 3, values: Float32Array.from(directions.flat()) }]
        : []),
      labelArray('text', texts, limits),
    ],
    cellArrays: [],
    ...(field.transform && { transform: field.transform }),
  };
}
