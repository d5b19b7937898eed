// The parts of figures that scene files and the demo's views must agree with. Nothing here is covered by the compatibility promise.
export { colorOf, NO_COLOR, toHex, type ColorScale } from './color/colormaps.js';
export { choosePaints, type Paint } from './color/paints.js';
export { labelOf, toItems, type Item, type Scalars } from './items.js';
export { withGaps } from './labels/gaps.js';
export { placeLabels, type PlacedLabel } from './labels/place-labels.js';
export { straighten } from './mesh/curved.js';
export { toMesh, type Mesh } from './mesh/mesh.js';
export { coverTriangles } from './mesh/samples.js';
export { colorWithin, shadeTriangles } from './mesh/shading.js';
export { keepsShape, toSettings, type Settings } from './options.js';
export { type Keys } from './page/page.js';
export { chooseTicks, formatValue, type Tick } from './page/ticks.js';
export { pageX, pageY, type Axes, type Axis } from './plane/axes.js';
export { drawLattice, latticeOf, type Lattice } from './plane/lattice.js';
export { layOutLonePlane, paintPlaneLayers } from './plane/plane-layout.js';
export { layOutPlot } from './plane/plot-layout.js';
export { isBlank } from './render.js';
export { fractionOf, scaleOver, shownRange } from './scale.js';
export { aimCamera } from './scene/camera.js';
export { inkIsolines, sceneBox } from './scene/scene-figure.js';
export {
  axisNames,
  commonPlane,
  extendedAxes,
  isSeries,
  isVolume,
  unite,
  worldBounds,
  type Plane,
} from './shape.js';
export { openSolids } from './solids.js';
export { withSpareNodes } from './spare-nodes.js';
export { middleSlices, outline } from './volume.js';
