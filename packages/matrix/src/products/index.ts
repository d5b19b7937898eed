export { covariance } from './covariance.js';
export { invert } from './invert.js';
export { lu, type LuFactors } from './lu.js';
export { multiply } from './multiply.js';
export type { Variables } from './variables.js';
