export { applyMap, type ApplyMapOptions } from './apply-map.js';
export { extractBand, splitBands, type BandOptions } from './bands.js';
export { combineBands } from './combine-bands.js';
export { complexToReal, realToComplex, type ComplexOptions, type ComplexPart } from './complex.js';
export { convertType, type ConvertTypeOptions } from './convert-type.js';
export { crop, cropCenter, type CropCenterOptions, type CropOptions } from './crop.js';
export { mosaicToBands, type MosaicToBandsOptions } from './mosaic.js';
export { insert, pad, type InsertOptions, type PadOptions } from './pad.js';
export { polar, type PolarOptions } from './polar.js';
export { sampleLine, type SampleLineOptions } from './sample-line.js';
export { upcast, type UpcastOptions } from './upcast.js';
export {
  bandsToVectors,
  vectorsToBands,
  vectorsToRows,
  type VectorsToBandsOptions,
  type VectorsToRowsOptions,
} from './vectors.js';
