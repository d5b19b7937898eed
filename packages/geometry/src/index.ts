export { heightSurface, type HeightSurfaceOptions } from './height-surface.js';
export { outerEdges, outerFaces, type OuterEdgesOptions } from './outer.js';
export { shrinkCells, type ShrinkCellsOptions } from './shrink-cells.js';
export { glyphs, type GlyphsOptions } from './glyphs.js';
export type { GlyphName } from './glyph-shapes.js';
export { sphere, type SphereOptions } from './sphere.js';
export { polyline, type PointRowOptions, type PointRows } from './point-rows.js';
export { spline, type SplineOptions } from './spline.js';
export { tubes, type TubesOptions } from './tubes.js';
export { joinLines } from './labels/join-lines.js';
export {
  labelContours,
  labelIsolines,
  type LabelContoursOptions,
  type LabelIsolinesOptions,
} from './labels/label-contours.js';
export { labelNodes, type LabelNodesOptions } from './labels/label-nodes.js';
export type { LabelOptions } from './labels/wording.js';
