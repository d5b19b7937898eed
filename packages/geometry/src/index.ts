export { heightSurface, type HeightSurfaceOptions } from './height-surface.js';
export { outerEdges, outerFaces, type OuterEdgesOptions } from './outer.js';
export { shrinkCells, type ShrinkCellsOptions } from './shrink-cells.js';
