import type { Field, Limits, UnstructuredGrid } from '@fieldloom/core';
import { channelsOf, checkSize } from '@fieldloom/core/internal';

/** A ball, or with `end` an open rod from `start` to there. */
export interface RoundShape {
  readonly start: readonly number[];
  readonly end?: readonly number[];
  readonly radius: number;
  /** As 0xrrggbb. */
  readonly color: number;
}

/** A shape of radius 1 about the z axis. */
interface Pattern {
  readonly normals: readonly (readonly number[])[];
  readonly triangles: readonly number[];
}

/** Rings of `facets` nodes at these latitudes in radians, from the bottom up, joined by triangles that face outwards. */
function rings(latitudes: readonly number[], facets: number): { normals: number[][]; triangles: number[] } {
  const normals = latitudes.flatMap((latitude) =>
    Array.from({ length: facets }, (_, i) => {
      const turn = (2 * Math.PI * i) / facets;
      return [Math.cos(latitude) * Math.cos(turn), Math.cos(latitude) * Math.sin(turn), Math.sin(latitude)];
    }),
  );
  const triangles = normals.slice(facets).flatMap((_, node) => {
    const next = node - (node % facets) + ((node + 1) % facets);
    return [node, next, next + facets, node, next + facets, node + facets];
  });
  return { normals, triangles };
}

function ball(facets: number): Pattern {
  const bands = facets / 2;
  const latitudes = Array.from({ length: bands - 1 }, (_, i) => Math.PI * ((i + 1) / bands - 0.5));
  const { normals, triangles } = rings(latitudes, facets);
  const [south, north, top] = [normals.length, normals.length + 1, normals.length - facets];
  for (let i = 0; i < facets; i++)
    triangles.push(south, (i + 1) % facets, i, north, top + i, top + ((i + 1) % facets));
  return { normals: [...normals, [0, 0, -1], [0, 0, 1]], triangles };
}

/** Right-handed unit axes, of which the third runs along `direction`. */
function axesAlong(direction: readonly number[]): number[][] {
  const [x, y, z] = direction.map((part) => part / Math.hypot(...direction));
  const across = Math.abs(z) < 0.7 ? [-y, x, 0] : [z, 0, -x];
  const [a, b, c] = across.map((part) => part / Math.hypot(...across));
  return [
    [a, b, c],
    [y * c - z * b, z * a - x * c, x * b - y * a],
    [x, y, z],
  ];
}

/** Triangles with normals and colours. `facets`, an even number, is how many sides a shape has round its axis. */
export function meshShapes(
  shapes: readonly RoundShape[],
  facets: number,
  limits?: Limits,
): Field<UnstructuredGrid> {
  const [ballPattern, rodPattern] = [ball(facets), rings([0, 0], facets)];
  const patterns = shapes.map(({ end }) => (end ? rodPattern : ballPattern));
  const nodes = patterns.reduce((sum, { normals }) => sum + normals.length, 0);
  const corners = patterns.reduce((sum, { triangles }) => sum + triangles.length, 0);
  checkSize(4 * corners, "the molecule's triangles", limits);
  const [points, normals] = [new Float32Array(3 * nodes), new Float32Array(3 * nodes)];
  const colors = new Uint8Array(3 * nodes);
  const connectivity = new Uint32Array(corners);
  let [node, corner] = [0, 0];
  shapes.forEach(({ start, end, radius, color }, shape) => {
    const [u, v, w] = axesAlong(end ? end.map((part, axis) => part - start[axis]) : [0, 0, 1]);
    const channels = channelsOf(color);
    for (const own of patterns[shape].triangles) connectivity[corner++] = node + own;
    patterns[shape].normals.forEach((unit, i) => {
      const centre = end && i >= facets ? end : start;
      for (let axis = 0; axis < 3; axis++) {
        const normal = unit[0] * u[axis] + unit[1] * v[axis] + unit[2] * w[axis];
        normals[3 * node + axis] = normal;
        points[3 * node + axis] = centre[axis] + radius * normal;
        colors[3 * node + axis] = channels[axis];
      }
      node++;
    });
  });
  return {
    grid: { kind: 'unstructured', points, cellSets: [{ type: 'triangle', connectivity }] },
    nodeArrays: [
      { name: 'Colors', components: 3, values: colors, role: 'colors' },
      { name: 'Normals', components: 3, values: normals, role: 'normals' },
    ],
    cellArrays: [],
  };
}
