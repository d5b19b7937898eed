import {
  FieldloomError,
  isImage,
  type ArraySelector,
  type DataArray,
  type Field,
  type UnstructuredGrid,
} from '@fieldloom/core';
import {
  checkField,
  gridDimension,
  holdsColors,
  integerRanges,
  matchArray,
  nodeCount,
  noSuchArray,
  optionError,
  toScalars,
  valueTypeOf,
} from '@fieldloom/core/internal';
import { parseColor } from './color/colormaps.js';
import { imageItem } from './image-item.js';
import { labelsOf, type Labels } from './labels/label-item.js';
import { skinOf } from './mesh/skin.js';
import type { Layer, Layers, Settings } from './options.js';

/** One value for each node or cell, under the name that a key shows. */
export interface Scalars extends DataArray {
  readonly onCells: boolean;
  /** Whether they come from a field's array of integers. */
  readonly whole?: boolean;
}

/** A checked layer, with its arrays chosen. */
export interface Item {
  readonly field: Field;
  /** What colours it; absent if nothing does. */
  readonly scalars?: Scalars;
  /** What a line plot shows of it. */
  readonly curves: () => Scalars[];
  /** A fixed colour, as 0xrrggbb. */
  readonly color?: number;
  /** From 0 to 1. Default: 1. */
  readonly opacity?: number;
  /** Red, green, blue and alpha of each node, or of each cell. */
  readonly rgba?: Uint8ClampedArray;
  readonly rgbaOnCells?: boolean;
  /** Whether the field is the outer surface of a solid mesh. */
  readonly isSolid?: boolean;
  /** Where cells are pieces of larger ones: for each, the sides that are true edges, as in a Mesh. */
  readonly edgeFlags?: Uint8Array;
  /** Whether the nodes are the centres of an image's pixels. */
  readonly isImage?: boolean;
  /** Whether the layer itself names its array or component. */
  readonly chosen?: boolean;
  /** Text at its points. Labels with directions stand in for the points, which are then not drawn. */
  readonly labels?: Labels;
}

function relabelled(item: Item, name: string): Item {
  return item.scalars ? { ...item, scalars: { ...item.scalars, name, unit: undefined } } : item;
}

function toLayer(entry: unknown): Layer {
  const isData = (value: unknown): value is Layer['data'] =>
    typeof value === 'object' && value !== null && ('grid' in value || isImage(value));
  if (isData(entry)) return { data: entry };
  if (isData((entry as Layer | undefined)?.data)) return entry as Layer;
  throw new FieldloomError(
    'bad-input',
    'a layer must be a Field, an Image, or an object with one as `data`.',
  );
}

function arraysOf({ nodeArrays, cellArrays }: Field): DataArray[] {
  return [...nodeArrays, ...cellArrays];
}

function toRgba({ values, components }: DataArray): Uint8ClampedArray {
  const rgba = new Uint8ClampedArray((4 * values.length) / components).fill(255);
  for (let from = 0, to = 0; from < values.length; from += components, to += 4)
    for (let c = 0; c < 3; c++) rgba[to + c] = values[from + c];
  return rgba;
}

function fieldItem(
  data: Field,
  selector: ArraySelector | undefined,
  component: number | undefined,
  { limits }: Settings,
): Item {
  const isSolid = data.grid.kind === 'unstructured' && gridDimension(data.grid) === 3;
  const field = isSolid ? skinOf(data as Field<UnstructuredGrid>, limits) : data;
  const arrays = arraysOf(field);
  const array = matchArray(arrays, selector);
  if (!array && selector !== undefined) throw noSuchArray(arrays, selector, 'array');
  const scalarsOf = (source: DataArray): Scalars => {
    const scalars = toScalars(source, component);
    const whole = valueTypeOf(scalars.values) in integerRanges;
    return { ...scalars, onCells: !field.nodeArrays.includes(source), whole };
  };
  const labels = labelsOf(field);
  if (labels?.directions) return { field, labels, curves: () => [] };
  const scalars = array && scalarsOf(array);
  const curves = (): Scalars[] =>
    selector !== undefined && scalars
      ? [scalars]
      : arrays.filter(({ role, components }) => !role && components > (component ?? 0)).map(scalarsOf);
  const colors = (array && selector !== undefined ? [array] : arrays).find(holdsColors);
  if (!colors || (scalars && component !== undefined)) return { field, isSolid, scalars, curves, labels };
  return {
    field,
    isSolid,
    curves,
    labels,
    rgba: toRgba(colors),
    rgbaOnCells: !field.nodeArrays.includes(colors),
  };
}

/**
 * Checks the layers and chooses their arrays. The options `array` and `component` hold for the layers that
 * have them, so that a field's isolines can lie over it; if no layer has them, that is an error.
 */
export function toItems(layers: Layers, settings: Settings): Item[] {
  const list = (Array.isArray(layers) ? layers : [layers]).map(toLayer);
  if (list.length === 0) throw new FieldloomError('bad-input', 'a figure needs at least one layer.');
  for (const { data } of list) if (!isImage(data)) checkField(data);

  const share = <T>(own: (layer: Layer) => T, common: T, fits: (layer: Layer, i: number) => boolean): T[] => {
    const noneFits = !list.some(fits);
    return list.map((layer, i) => own(layer) ?? (noneFits || fits(layer, i) ? common : (undefined as T)));
  };
  const selectors = share(
    ({ array }) => array,
    settings.array,
    ({ data }) => !isImage(data) && matchArray(arraysOf(data), settings.array) !== undefined,
  );
  const components = share(
    ({ component }) => component,
    settings.component,
    ({ data }, i) => isImage(data) || (matchArray(arraysOf(data), selectors[i])?.components ?? 0) > 1,
  );

  return list.map(({ data, color, opacity = 1, array, component, label }, i): Item => {
    if (!(opacity >= 0 && opacity <= 1)) throw optionError('opacity', opacity, 'from 0 to 1');
    if (color !== undefined && !/^#[\da-f]{6}$/i.test(color))
      throw optionError('color', color, 'like #1f77b4');
    if (!isImage(data) && nodeCount(data.grid) === 0) {
      settings.warn('empty', 'There is nothing to draw in a field with no nodes.');
      return { field: data, curves: () => [] };
    }
    const found = isImage(data)
      ? imageItem(data, selectors[i], components[i], settings)
      : fieldItem(data, selectors[i], components[i], settings);
    const item = label === undefined ? found : relabelled(found, label);
    if (color === undefined) return { ...item, opacity, chosen: (array ?? component) !== undefined };
    return { ...item, opacity, scalars: undefined, rgba: undefined, color: parseColor(color) };
  });
}

/** An array's name with its unit. */
export function labelOf({ name, unit }: Pick<DataArray, 'name' | 'unit'>): string {
  return unit ? `${name} (${unit})` : name;
}
