// How figures choose their colours, for scene files that must agree with them. Nothing here is covered by the compatibility promise.
export { colorOf, NO_COLOR, toHex, type ColorScale } from './color/colormaps.js';
export { choosePaints, type Paint } from './color/paints.js';
export { toItems, type Item } from './items.js';
export { toSettings, type Settings } from './options.js';
export { chooseTicks, formatValue, type Tick } from './page/ticks.js';
export { straighten } from './mesh/curved.js';
export { toMesh, type Mesh } from './mesh/mesh.js';
export { type Keys } from './page/page.js';
export { isBlank } from './render.js';
export { fractionOf } from './scale.js';
export { aimCamera } from './scene/camera.js';
export { inkIsolines, sceneBox } from './scene/scene-figure.js';
export { commonPlane, isVolume, worldBounds } from './shape.js';
export { openSolids } from './solids.js';
export { withSpareNodes } from './spare-nodes.js';
export { middleSlices, outline } from './volume.js';
