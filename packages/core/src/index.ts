export { nodeArray, type ArraySelector } from './arrays.js';
export type { ByteOrder } from './bytes.js';
export { FieldloomError, type ErrorCode, type ErrorPlace, type Warning, type WarningCode } from './errors.js';
export type {
  CellSet,
  CellType,
  DataArray,
  Field,
  Grid,
  RectilinearGrid,
  StructuredGrid,
  UniformGrid,
  UnstructuredGrid,
} from './field.js';
export { bounds, cellCount, nodeCount, type Range } from './grid.js';
export { fieldToImage, imageToField } from './image-field.js';
export {
  isImage,
  type ColorModel,
  type Image,
  type ImageLocations,
  type ImageMap,
  type SampleType,
} from './image.js';
export { labelTexts } from './labels.js';
export type { Limits, ReadOptions, RunOptions, WriteOptions } from './options.js';
export type { ReadResult, Series, Step } from './series.js';
export { uniformField, type UniformFieldOptions } from './uniform-field.js';
export { statistics, type FloatArray, type NumericArray, type ValueType, type Statistics } from './values.js';
export type { VectorSelector } from './vectors.js';
