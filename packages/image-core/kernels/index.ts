export { convert, setMapping } from './convert';
export { lookUpPairs } from './look-up';
export { findRange } from './range';
export { transpose } from './transpose';
