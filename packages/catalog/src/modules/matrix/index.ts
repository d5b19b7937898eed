import type { ModuleGroup } from '../../module.js';
import { equations } from './equations.js';
import { factors } from './factors.js';
import { matrixInfo } from './info.js';
import { products } from './products.js';

/** Linear algebra. */
export const matrixModules: ModuleGroup = {
  title: 'Matrices',
  library: '@fieldloom/matrix',
  notes:
    "[Images and signals](../khoros.md#matrices) explains how images hold matrices. Conventions that the Khoros manual leaves open are this project's own.",
  modules: [...products, ...equations, ...factors, matrixInfo],
};
