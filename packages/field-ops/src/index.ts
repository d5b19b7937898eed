export { blend, type BlendOptions } from './blend.js';
export { cellsToNodes, type CellsToNodesOptions } from './cells-to-nodes.js';
export { collapse, type CollapseOptions } from './collapse.js';
export { examine, type ExaminedArray, type Examination } from './examine.js';
export { fieldMath, type FieldMathOptions } from './field-math.js';
export {
  sampleFunction,
  sampleSeries,
  type SampleFunctionOptions,
  type SampleSeriesOptions,
} from './sample-function.js';
