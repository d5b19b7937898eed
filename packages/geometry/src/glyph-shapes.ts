import type { Field, UnstructuredGrid } from '@fieldloom/core';
import { normalsArray } from './vertex-arrays.js';

/** The built-in glyphs. Each is 1 long. The arrow starts at the origin; the others are centred on it. */
export type GlyphName = 'arrow' | 'cone' | 'sphere' | 'cube';

/** A point of an outline, with the outward normal there. Two at one place make a crease. */
type OutlinePoint = readonly [x: number, radius: number, normalX: number, normalRadial: number];

const SIDES = 12;

function surface(points: number[], normals: number[], triangles: number[]): Field<UnstructuredGrid> {
  const cellSets = [{ type: 'triangle', connectivity: Uint32Array.from(triangles) }] as const;
  return {
    grid: { kind: 'unstructured', points: Float64Array.from(points), cellSets },
    nodeArrays: [normalsArray(Float32Array.from(normals))],
    cellArrays: [],
  };
}

/** The surface that an outline sweeps about the x axis. */
function revolve(outline: readonly OutlinePoint[]): Field<UnstructuredGrid> {
  const [points, normals, triangles]: number[][] = [[], [], []];
  outline.forEach(([x, radius, normalX, normalRadial], ring) => {
    const [lastX, lastRadius] = outline[Math.max(ring - 1, 0)];
    const length = Math.hypot(normalX, normalRadial);
    for (let side = 0; side < SIDES; side++) {
      const [cos, sin] = [Math.cos, Math.sin].map((f) => f((2 * Math.PI * side) / SIDES));
      points.push(x, radius * cos, radius * sin);
      normals.push(normalX / length, (normalRadial * cos) / length, (normalRadial * sin) / length);
      if (lastX === x && lastRadius === radius) continue;
      const [a, b] = [ring * SIDES + side, ring * SIDES + ((side + 1) % SIDES)];
      if (lastRadius > 0) triangles.push(a - SIDES, b - SIDES, b);
      if (radius > 0) triangles.push(a - SIDES, b, a);
    }
  });
  return surface(points, normals, triangles);
}

/** A flat ring that faces backwards. */
function back(x: number, inner: number, outer: number): OutlinePoint[] {
  return [inner, outer].map((radius) => [x, radius, -1, 0]);
}

/** The side of a cone or a cylinder. */
function side(from: number, to: number, first: number, last: number): OutlinePoint[] {
  return [
    [from, first, first - last, to - from],
    [to, last, first - last, to - from],
  ];
}

function ballOutline(): OutlinePoint[] {
  const bands = 8;
  return Array.from({ length: bands + 1 }, (_, i) => {
    const x = -Math.cos((Math.PI * i) / bands);
    const radius = Math.sqrt(1 - x * x);
    return [x / 2, radius / 2, x, radius];
  });
}

function cube(): Field<UnstructuredGrid> {
  const [points, normals, triangles]: number[][] = [[], [], []];
  for (let face = 0; face < 6; face++) {
    const sign = face < 3 ? 1 : -1;
    const turned = (parts: number[]): number[] => parts.map((_, axis) => parts[(axis + face) % 3]);
    for (let corner = 0; corner < 4; corner++) {
      points.push(...turned([sign / 2, sign * ((corner & 1) - 0.5), (corner >> 1) - 0.5]));
      normals.push(...turned([sign, 0, 0]));
    }
    triangles.push(...[0, 1, 3, 0, 3, 2].map((corner) => 4 * face + corner));
  }
  return surface(points, normals, triangles);
}

/** Makes each built-in glyph, with its normals. */
export const glyphShapes: Readonly<Record<GlyphName, () => Field<UnstructuredGrid>>> = {
  arrow: () =>
    revolve([
      ...back(0, 0, 0.04),
      ...side(0, 0.65, 0.04, 0.04),
      ...back(0.65, 0.04, 0.12),
      ...side(0.65, 1, 0.12, 0),
    ]),
  cone: () => revolve([...back(-0.5, 0, 0.25), ...side(-0.5, 0.5, 0.25, 0)]),
  sphere: () => revolve(ballOutline()),
  cube,
};
