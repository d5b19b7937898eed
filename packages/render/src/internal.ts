// How figures choose their colours, for scene files that must agree with them. Nothing here is covered by the compatibility promise.
export { colorOf, NO_COLOR } from './color/colormaps.js';
export { choosePaints, type Paint } from './color/paints.js';
export { toItems } from './items.js';
export { toSettings } from './options.js';
export { chooseTicks, formatValue, type Tick } from './page/ticks.js';
