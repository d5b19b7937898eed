import type { ModuleGroup } from '../../module.js';
import { blend, cellsToNodes, collapse, examine } from './arrays.js';
import { fieldMath, sampleFunction } from './expressions.js';

/** Field operations. */
export const fieldModules: ModuleGroup = {
  title: 'Field operations',
  library: '@fieldloom/field-ops',
  modules: [collapse, blend, examine, fieldMath, sampleFunction, cellsToNodes],
};
