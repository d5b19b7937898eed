import {
  FieldloomError,
  isImage,
  type Field,
  type Image,
  type NumericArray,
  type WriteOptions,
} from '@fieldloom/core';
import {
  arrayTypes,
  checkField,
  checkImage,
  concatBytes,
  encodeValues,
  interleaveArrays,
  sampleLayouts,
  valueTypeOf,
  withoutLabels,
  type ValueType,
} from '@fieldloom/core/internal';
import { warnOfLoss } from '../options.js';
import { writeHeader } from './header.js';

/** `kind` is NumPy's letter; by default that of the values' own type: i, u or f. */
function encodeArray(
  values: NumericArray,
  shape: readonly number[],
  kind = valueTypeOf(values)[0],
): Uint8Array {
  const size = values.BYTES_PER_ELEMENT * (kind === 'c' ? 2 : 1);
  const header = writeHeader(`${size === 1 ? '|' : '<'}${kind}${size}`, shape);
  return concatBytes([header, encodeValues(values, 'little')]);
}

function encodeImage(image: Image, options: WriteOptions): Uint8Array {
  checkImage(image);
  const { width, height, bands, type, data } = image;
  if (image.map)
    warnOfLoss(
      options,
      "NPY holds the samples without the image's map. Use apply-map first for mapped values.",
    );
  if (image.locations) warnOfLoss(options, "NPY holds the samples without the pixels' locations.");
  const kind = type === 'bit' ? 'b' : sampleLayouts[type].parts === 2 ? 'c' : undefined;
  return encodeArray(data, bands === 1 ? [height, width] : [bands, height, width], kind);
}

function hasUnitGrid({ grid, transform }: Field): boolean {
  return (
    grid.kind === 'uniform' &&
    !transform &&
    grid.origin.every((start) => start === 0) &&
    grid.spacing.every((step) => step === 1)
  );
}

function encodeField(field: Field, options: WriteOptions): Uint8Array {
  checkField(field);
  const { grid, nodeArrays, cellArrays } = withoutLabels(field, 'NPY', options);
  const onNodes = nodeArrays.length > 0;
  if (!onNodes && cellArrays.length === 0)
    throw new FieldloomError(
      'bad-input',
      'NPY holds values, but the field has no array. VTK XML holds a bare grid.',
    );
  const types = Object.keys(arrayTypes) as ValueType[];
  const { values, components } = interleaveArrays(onNodes ? nodeArrays : cellArrays, types, options.limits);

  if (!onNodes) warnOfLoss(options, 'The field has no node array, so NPY gets its cell arrays.');
  else if (cellArrays.length > 0)
    warnOfLoss(options, 'NPY gets the node arrays; the cell arrays are left out.');
  if (grid.kind === 'unstructured')
    warnOfLoss(
      options,
      `NPY gets a row for each ${onNodes ? 'node' : 'cell'}, without the points and cells.`,
    );
  else if (!hasUnitGrid(field)) warnOfLoss(options, "NPY holds the values without the grid's coordinates.");

  const sizes =
    grid.kind === 'unstructured'
      ? [values.length / components]
      : grid.dims.map((size) => (onNodes ? size : Math.max(size - 1, 1))).reverse();
  return encodeArray(values, components > 1 ? [...sizes, components] : sizes);
}

/**
 * Writes a NumPy `.npy` file. An image is (height, width) or (bands, height, width). A field is
 * (dim3, dim2, dim1) or (nodes,), with a last axis if its node arrays have several components in all.
 *
 * @example
 * writeFileSync('volume.npy', writeNpy(field));
 */
export function writeNpy(data: Image | Field, options: WriteOptions = {}): Uint8Array {
  return isImage(data) ? encodeImage(data, options) : encodeField(data, options);
}
