export { addProducts } from './direct';
export { allFinite, forward, inverse, multiply } from './transform';
