import { FieldloomError, isImage, type ArraySelector, type DataArray, type Field } from '@fieldloom/core';
import {
  cellShapes,
  checkField,
  matchArray,
  nodeCount,
  noSuchArray,
  optionError,
  toScalars,
} from '@fieldloom/core/internal';
import { parseColor } from './color/colormaps.js';
import { imageItem } from './image-item.js';
import type { Layer, Layers, Settings } from './options.js';

/** One value for each node or cell, under the name that a key shows. */
export interface Scalars extends DataArray {
  readonly onCells: boolean;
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
  /** Red, green, blue and alpha of each node. */
  readonly rgba?: Uint8ClampedArray;
  /** Whether the nodes are the centres of an image's pixels. */
  readonly isImage?: boolean;
  /** Whether the layer itself names its array or component. */
  readonly chosen?: boolean;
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

function checkDrawable(field: Field): void {
  checkField(field);
  if (field.grid.kind !== 'unstructured') return;
  const solid = field.grid.cellSets.find(
    ({ type, connectivity }) => cellShapes[type].dimension === 3 && connectivity.length > 0,
  );
  if (!solid) return;
  const reason = `the mesh has solid cells (${solid.type}), but only surfaces, lines and points can be drawn.`;
  throw new FieldloomError('unsupported', reason);
}

function arraysOf({ nodeArrays, cellArrays }: Field): DataArray[] {
  return [...nodeArrays, ...cellArrays];
}

function fieldItem(field: Field, selector: ArraySelector | undefined, component: number | undefined): Item {
  const arrays = arraysOf(field);
  const array = matchArray(arrays, selector);
  if (!array && selector !== undefined) throw noSuchArray(arrays, selector, 'array');
  const scalarsOf = (source: DataArray): Scalars => ({
    ...toScalars(source, component),
    onCells: !field.nodeArrays.includes(source),
  });
  const scalars = array && scalarsOf(array);
  const curves = (): Scalars[] =>
    selector !== undefined && scalars
      ? [scalars]
      : arrays.filter(({ role, components }) => !role && components > (component ?? 0)).map(scalarsOf);
  return { field, scalars, curves };
}

/**
 * Checks the layers and chooses their arrays. The options `array` and `component` hold for the layers that
 * have them, so that a field's isolines can lie over it; if no layer has them, that is an error.
 */
export function toItems(layers: Layers, settings: Settings): Item[] {
  const list = (Array.isArray(layers) ? layers : [layers]).map(toLayer);
  if (list.length === 0) throw new FieldloomError('bad-input', 'a figure needs at least one layer.');
  for (const { data } of list) if (!isImage(data)) checkDrawable(data);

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

  return list.map(({ data, color, array, component }, i): Item => {
    if (color !== undefined && !/^#[\da-f]{6}$/i.test(color))
      throw optionError('color', color, 'like #1f77b4');
    if (!isImage(data) && nodeCount(data.grid) === 0) {
      settings.warn('empty', 'There is nothing to draw in a field with no nodes.');
      return { field: data, curves: () => [] };
    }
    const item = isImage(data)
      ? imageItem(data, selectors[i], components[i], settings)
      : fieldItem(data, selectors[i], components[i]);
    if (color === undefined) return { ...item, chosen: (array ?? component) !== undefined };
    return { ...item, scalars: undefined, rgba: undefined, color: parseColor(color) };
  });
}

/** An array's name with its unit. */
export function labelOf({ name, unit }: Pick<DataArray, 'name' | 'unit'>): string {
  return unit ? `${name} (${unit})` : name;
}
