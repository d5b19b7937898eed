import { transformPoints } from '@fieldloom/core/internal';
import { placeLabels, toSettings, withGaps, type Item, type Plane } from '@fieldloom/render/internal';
import type { Easel } from '../chart/Picture.js';
import { pointOf, type Sight } from '../chart/viewport.js';
import type { PlanePresentation } from '../presentation.js';
import { paintFaces, paintLattice, paintLatticeEdges } from './paint-areas.js';
import { OVER_COLORS, paintLabels, paintLines, withinFrame } from './paint-lines.js';

const STYLE = { font: 13, rule: 1, line: 1.5 };

/** The matrix that takes the world to the frame. */
function frameMatrix(sight: Sight, [across, up]: Plane): number[] {
  const { x, y, width, height } = sight;
  const [left, top] = pointOf(sight, [0, 0]);
  const row = (axis: number, scale: number, offset: number): number[] => [0, 0, 0, offset].with(axis, scale);
  return [
    ...row(across, width / (x.scale.max - x.scale.min), left),
    ...row(up, (y.reversed ? height : -height) / (y.scale.max - y.scale.min), top),
    ...[0, 0, 0, 0, 0, 0, 0, 1],
  ];
}

/** Paints areas, then lines and points, then labels, which are placed anew for each zoom. */
export function paintPlane(themed: Easel, { layers, plane, edgeStrength }: PlanePresentation): void {
  const { sight } = themed;
  const filled = layers.some(({ mesh }) => !mesh || mesh.triangles.length > 0);
  const easel = filled ? { ...themed, ...OVER_COLORS } : themed;
  const matrix = frameMatrix(sight, plane);
  const seen = layers.flatMap(({ lattice, mesh, paint, ...layer }) => {
    const item: Item = { ...layer.item, curves: () => [] };
    if (lattice) {
      if (paint) paintLattice(easel, item, lattice, paint);
      if (edgeStrength > 0) paintLatticeEdges(easel, lattice);
      return [];
    }
    const page = transformPoints(Float64Array.from(mesh.points), matrix);
    if (paint && mesh.triangles.length > 0) paintFaces(easel, mesh, page, paint, edgeStrength);
    return [{ item, paint, page, mesh: withinFrame(mesh, page, sight) }];
  });
  const frame = { x: 0, y: 0, width: sight.width, height: sight.height };
  const isVisible = ([x, y]: readonly number[]): boolean =>
    x > -1 && y > -1 && x < frame.width + 1 && y < frame.height + 1;
  const labels = placeLabels(seen, { matrix, frame, style: STYLE, isVisible }, toSettings({}));
  for (const { mesh, page, paint } of seen)
    paintLines(easel, withGaps(mesh, page, labels), page, paint, filled);
  paintLabels(easel, labels);
}
