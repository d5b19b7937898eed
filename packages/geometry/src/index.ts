export { heightSurface, type HeightSurfaceOptions } from './height-surface.js';
export { outerEdges, outerFaces, type OuterEdgesOptions } from './outer.js';
export { shrinkCells, type ShrinkCellsOptions } from './shrink-cells.js';
export { glyphs, type GlyphsOptions } from './glyphs.js';
export type { GlyphName } from './glyph-shapes.js';
export { sphere, type SphereOptions } from './sphere.js';
