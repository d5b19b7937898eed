import type { Matrix } from '@fieldloom/matrix';
import { gaussLegendre } from './gauss.js';
import { fillHarmonics, harmonicCount, harmonicNorms } from './harmonics.js';

/** Directions in which to sample a function on a sphere, and what to do with the samples. */
export interface SphereRule {
  /** Unit vectors, three numbers each. */
  readonly directions: Float64Array;
  /** Turns samples (columns) into coefficients of the harmonics (rows). */
  readonly projector: Matrix;
}

interface SpherePoint {
  direction: number[];
  weight: number;
  /** Sorting by this winds to and fro along strips of three circles, which keeps neighbours together. */
  place: number;
}

/** Circles of latitude at Gauss's points, with fewer points on the short ones near the poles. */
function circlePoints(circles: number): SpherePoint[] {
  const { nodes, weights } = gaussLegendre(circles);
  return Array.from(nodes).flatMap((z, circle) => {
    const radius = Math.sqrt(1 - z * z);
    const strip = Math.floor(circle / 3);
    const count = 2 * Math.min(circles, Math.ceil(circles * radius + 2));
    return Array.from({ length: count }, (_, point) => {
      const azimuth = (2 * Math.PI * (point + (circle % 2) / 2)) / count;
      return {
        direction: [radius * Math.cos(azimuth), radius * Math.sin(azimuth), z],
        weight: (2 * Math.PI * weights[circle]) / count,
        place: 4 * Math.PI * strip + (strip % 2 === 0 ? azimuth : -azimuth),
      };
    });
  });
}

/** A rule with so many circles of latitude, for the harmonics up to `degree`, which must be below that. */
export function sphereRule(circles: number, degree: number): SphereRule {
  const points = circlePoints(circles).sort((a, b) => a.place - b.place);
  const rows = harmonicCount(degree);
  const columns = points.length;
  const norms = harmonicNorms();
  const values = new Float64Array(rows);
  const re = new Float64Array(rows * columns);
  points.forEach(({ direction: [x, y, z], weight }, column) => {
    fillHarmonics(x, y, z, degree, values);
    for (let row = 0; row < rows; row++) re[row * columns + column] = (weight * values[row]) / norms[row];
  });
  return {
    directions: Float64Array.from(points.flatMap(({ direction }) => direction)),
    projector: { rows, columns, re },
  };
}
