export { writeGlb, type WriteGlbOptions } from './write.js';
