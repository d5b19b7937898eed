import { interleaveArrays } from './arrays.js';
import { FieldloomError } from './errors.js';
import { checkField } from './field-checks.js';
import type { Field, Grid, StructuredGrid, UniformGrid } from './field.js';
import { describeGrid, extendedDims, gridPoints, nodeCount, threeDims } from './grid.js';
import {
  checkImage,
  describeImage,
  isUsablePixelSize,
  realSampleTypes,
  sampleLayouts,
  type Image,
  type SampleType,
} from './image.js';
import type { RunOptions } from './options.js';
import { transformPoints } from './transform.js';
import { copyStrided, transposeValues, valueTypeOf } from './values.js';

/** The grid on which {@link imageToField} lays an image. */
export function imageGrid({ width, height, locations, pixelSize }: Image): UniformGrid | StructuredGrid {
  const dims = [width, height];
  if (!locations) {
    const spacing = pixelSize?.every(isUsablePixelSize) ? [...pixelSize] : [1, 1];
    return { kind: 'uniform', dims, origin: [0, 0], spacing };
  }
  const pixels = width * height;
  const space = Math.min(locations.dimensions, 3);
  const points = new Float32Array(3 * pixels);
  for (let axis = 0; axis < space; axis++)
    copyStrided(locations.data, axis * pixels, 1, points, axis, 3, pixels);
  return { kind: 'structured', dims, points, space };
}

/**
 * An image as a 2D field with one node array, "values", whose components are the bands (real and
 * imaginary parts in turn, for complex samples). x is the column and y the row, each times the pixel
 * size, unless the image has explicit locations. A map is not applied.
 */
export function imageToField(image: Image): Field<UniformGrid | StructuredGrid> {
  checkImage(image);
  if (image.data.length === 0)
    throw new FieldloomError('bad-input', `the image is empty: ${describeImage(image)}.`);
  const { parts } = sampleLayouts[image.type];
  const values = transposeValues(image.data, image.bands, image.width * image.height, parts);
  return {
    grid: imageGrid(image),
    nodeArrays: [{ name: 'values', components: image.bands * parts, values }],
    cellArrays: [],
  };
}

/** The pixel size or the locations that put an image's pixels where the field's nodes are. */
function placement(
  field: Field,
  grid: Exclude<Grid, { kind: 'unstructured' }>,
  options: RunOptions,
): Partial<Image> {
  if (
    grid.kind === 'uniform' &&
    !field.transform &&
    (grid.dims.length < 3 || grid.dims.every((size) => size > 1))
  ) {
    if (grid.origin.some((value) => value !== 0) || (grid.spacing[2] ?? 1) !== 1) {
      options.onWarning?.({
        code: 'lossy',
        message: "An image keeps a grid's x and y spacing, but not its origin or z spacing.",
      });
    }
    return { pixelSize: [grid.spacing[0], grid.spacing[1] ?? 1] };
  }
  if (extendedDims(grid.dims).length === 3) {
    options.onWarning?.({
      code: 'lossy',
      message: `An image cannot keep the coordinates of ${describeGrid(grid)}.`,
    });
    return {};
  }
  const dimensions = field.transform ? 3 : grid.kind === 'structured' ? (grid.space ?? 3) : grid.dims.length;
  const points = transformPoints(gridPoints(grid, options.limits), field.transform);
  const count = nodeCount(grid);
  return {
    locations: {
      dimensions,
      data: Float32Array.from(transposeValues(points, count, 3).subarray(0, dimensions * count)),
    },
  };
}

/**
 * A field with `dims` as an image. The components of all node arrays become bands, as do the layers of
 * a volume of one scalar. Types that images lack are widened without loss. Uneven coordinates become
 * explicit locations.
 */
export function fieldToImage(field: Field, options: RunOptions = {}): Image {
  checkField(field);
  const { grid } = field;
  if (grid.kind === 'unstructured') {
    throw new FieldloomError(
      'bad-input',
      'an image needs rows and columns, but this is an unstructured grid.',
    );
  }
  if (field.nodeArrays.length === 0)
    throw new FieldloomError('bad-input', 'an image needs values, but the field has no node array.');
  const [width, height, layers] = threeDims(grid.dims.length === 3 ? extendedDims(grid.dims) : grid.dims);
  const { values, components } = interleaveArrays(field.nodeArrays, realSampleTypes, options.limits);
  if (layers > 1 && components > 1) {
    const reason = `a volume becomes an image only if it has one value per node, but this has ${components}. Choose one array.`;
    throw new FieldloomError('bad-input', reason);
  }
  if (field.cellArrays.length > 0)
    options.onWarning?.({ code: 'lossy', message: 'An image has no cell arrays; they are left out.' });
  const data = transposeValues(values, width * height * layers, components);
  return {
    width,
    height,
    bands: layers * components,
    type: valueTypeOf(data) as SampleType,
    data,
    ...placement(field, grid, options),
  };
}
