export { convert, setMapping } from './convert';
export { findRange } from './range';
export { transpose } from './transpose';
