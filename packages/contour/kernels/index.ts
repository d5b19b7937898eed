export { markFinite, markInside } from './classify';
export { countTriangles, countVertices, listCutCells } from './cut-cells';
export { writeTriangles } from './triangles';
export { listCrossings, placeCrossings, setVolume, writeAlignedVertices } from './vertices';
