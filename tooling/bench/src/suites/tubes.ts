import { polyline, tubes } from '@fieldloom/geometry';
import { trial, type Benchmark } from '../benchmark.js';

const POINTS = 1e6;
const FACETS = 8;
const RADIUS = 0.02;
const TURNS = 500;
const HEIGHT = 50;

/** A helix, at constant speed for t from 0 to 1. */
function helix(t: number): [number, number, number] {
  return [Math.cos(2 * Math.PI * TURNS * t), Math.sin(2 * Math.PI * TURNS * t), HEIGHT * t];
}

/** The count of vertices in millions, the area of the faces, and the mean of normal times offset from the helix. */
function figures(
  points: ArrayLike<number>,
  normals: ArrayLike<number>,
  faces: ArrayLike<number>,
  corners: number,
  ring: number,
): number[] {
  let area = 0;
  for (let at = 0; at < faces.length; at += corners) {
    // The diagonals of a quad, or two sides of a triangle.
    const [a, b, c, d] = [faces[at], faces[at + 1], faces[at + 2], faces[at + corners - 1]];
    const [ux, uy, uz] = [0, 1, 2].map((axis) => points[3 * c + axis] - points[3 * a + axis]);
    const [vx, vy, vz] = [0, 1, 2].map((axis) => points[3 * d + axis] - points[3 * b + axis]);
    area += Math.hypot(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx) / 2;
  }
  const vertices = points.length / 3;
  let outward = 0;
  for (let first = 0; first < vertices; first += ring) {
    const center = helix(first / (vertices - ring));
    for (let i = 3 * first; i < 3 * (first + ring); i++) outward += normals[i] * (points[i] - center[i % 3]);
  }
  return [vertices / 1e6, area, outward / vertices / RADIUS];
}

/** Tubes around one long line. */
export const tubeBenchmarks: readonly Benchmark[] = [
  {
    name: 'tubes',
    title: 'a million points, 8 facets: 8 million vertices with normals',
    tolerance: 1e-3,
    contenders: [
      {
        name: 'Fieldloom',
        setUp() {
          const points = new Float32Array(3 * POINTS);
          for (let i = 0; i < POINTS; i++) points.set(helix(i / (POINTS - 1)), 3 * i);
          // A colour for each vertex, where three.js makes texture coordinates.
          const values = new Float32Array(POINTS).map((_, i) => i);
          const line = { ...polyline(points), nodeArrays: [{ name: 'distance', components: 1, values }] };
          return trial({
            run: () => tubes(line, { facets: FACETS, scale: RADIUS }),
            figures: ({ grid, nodeArrays }) =>
              figures(grid.points, nodeArrays[1].values, grid.cellSets[0].connectivity, 4, FACETS),
          });
        },
      },
      {
        name: 'three.js TubeGeometry',
        target: 10,
        async setUp() {
          const { Curve, TubeGeometry, Vector3 } = await import('three');
          type Vector = InstanceType<typeof Vector3>;
          // The cheapest curve that it can be given: a formula, with no search by arc length.
          class Helix extends Curve<Vector> {
            override getPoint(t: number, target = new Vector3()): Vector {
              return target.set(...helix(t));
            }
            override getUtoTmapping(u: number): number {
              return u;
            }
            static readonly curve = new Helix();
          }
          // Its rings repeat their first vertex, so fewer of them make as many vertices.
          const rings = Math.round((POINTS * FACETS) / (FACETS + 1));
          return trial({
            run: () => new TubeGeometry(Helix.curve, rings - 1, RADIUS, FACETS),
            figures: ({ attributes, index }) =>
              figures(attributes.position.array, attributes.normal.array, index?.array ?? [], 3, FACETS + 1),
          });
        },
      },
    ],
  },
];
