import {
  bounds,
  cellCount,
  isImage,
  nodeCount,
  statistics,
  type DataArray,
  type Field,
  type Image,
  type Range,
} from '@fieldloom/core';
import { cellSetSize, imageGrid, valueTypeOf } from '@fieldloom/core/internal';
import type { Data } from './module.js';

/** Figures of one array, over the finite values of all its components. NaN where there are none. */
export interface ArrayFacts {
  readonly name: string;
  readonly unit?: string;
  readonly location: 'node' | 'cell';
  readonly type: string;
  readonly components: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  /** How many values are NaN or infinite. */
  readonly missing: number;
}

/** What a field or an image holds. */
export interface DataFacts {
  /** A kind of grid, or "image". */
  readonly kind: string;
  readonly dims?: readonly number[];
  readonly nodes: number;
  readonly cells: number;
  /** For unstructured data: the count of each type of cell. */
  readonly cellTypes?: Readonly<Record<string, number>>;
  readonly bounds: readonly Range[];
  readonly arrays: readonly ArrayFacts[];
  /** For an image: the rest of its header. */
  readonly image?: Pick<Image, 'origin' | 'pixelSize' | 'colorModel' | 'comment' | 'subrowSize'> & {
    readonly map?: {
      readonly scheme: string;
      readonly type: string;
      readonly entries: number;
      readonly columns: number;
    };
  };
}

function describeArray(
  { name, unit, components, values, role }: DataArray,
  location: ArrayFacts['location'],
): ArrayFacts {
  if (role === 'labels')
    return { name, location, type: 'text', components: 1, min: NaN, max: NaN, mean: NaN, missing: 0 };
  const { count, min, max, mean } = statistics(values);
  return {
    name,
    unit,
    location,
    type: valueTypeOf(values),
    components,
    min,
    max,
    mean,
    missing: values.length - count,
  };
}

function describeField(field: Field): DataFacts {
  const { grid } = field;
  const cellTypes: Record<string, number> = {};
  for (const set of grid.kind === 'unstructured' ? grid.cellSets : [])
    cellTypes[set.type] = (cellTypes[set.type] ?? 0) + cellSetSize(set);
  return {
    kind: grid.kind,
    ...(grid.kind === 'unstructured' ? { cellTypes } : { dims: grid.dims }),
    nodes: nodeCount(grid),
    cells: cellCount(grid),
    bounds: bounds(field),
    arrays: [
      ...field.nodeArrays.map((array) => describeArray(array, 'node')),
      ...field.cellArrays.map((array) => describeArray(array, 'cell')),
    ],
  };
}

/** The size, extent and ranges of a field or an image. An image's bands are the components of one array. */
export function describeData(data: Data): DataFacts {
  if (!isImage(data)) return describeField(data);
  const { origin, pixelSize, colorModel, comment, subrowSize } = data;
  const map = data.map && {
    scheme: data.map.scheme,
    type: data.map.type,
    entries: data.map.entries,
    columns: data.map.columns,
  };
  return {
    ...describeField({ grid: imageGrid(data), nodeArrays: [], cellArrays: [] }),
    kind: 'image',
    arrays: [
      {
        ...describeArray({ name: 'values', components: data.bands, values: data.data }, 'node'),
        type: data.type,
      },
    ],
    image: { origin, pixelSize, colorModel, comment, subrowSize, map },
  };
}
