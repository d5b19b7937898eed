import { areaNormal, channelsOf, type Batch, type TextFile } from '@fieldloom/core/internal';
import { rounded, vector } from './frame.js';

/** A batch in the file's coordinates, with a colour at every vertex. */
export interface Placed extends Batch {
  readonly values: Int32Array;
}

/** The identifier of a colour's texture. */
export function textureName(color: number): string {
  return `Color_${color.toString(16).padStart(6, '0')}`;
}

function texture(color: number): string {
  return `texture { ${textureName(color)} }`;
}

/** Where each triangle that has an area starts. POV-Ray complains of the others. */
function solidTriangles({ indices, points }: Placed): number[] {
  const normal = new Float64Array(3);
  const starts: number[] = [];
  for (let at = 0; at < indices.length; at += 3) {
    areaNormal(points, indices[at], indices[at + 1], indices[at + 2], normal);
    if (normal[0] !== 0 || normal[1] !== 0 || normal[2] !== 0) starts.push(at);
  }
  return starts;
}

function writeList(file: TextFile, keyword: string, count: number, item: (i: number) => string): void {
  file.line(`    ${keyword} { ${count},`);
  for (let i = 0; i < count; i++) file.line(i + 1 < count ? `${item(i)},` : item(i));
  file.line('    }');
}

/** Triangles as a `mesh2`, which blends the colours of their corners. */
export function writeMesh2(file: TextFile, triangles: Placed): void {
  const starts = solidTriangles(triangles);
  if (starts.length === 0) return;
  const { indices, points, values } = triangles;
  const normals = rounded(triangles.normals ?? [], 1e4);
  const colors = [...new Set(values)];
  const numbers = new Map(colors.map((color, i) => [color, i]));
  const textures = values.map((color) => numbers.get(color) ?? 0);
  file.line('  mesh2 {');
  writeList(file, 'vertex_vectors', values.length, (i) => vector(points, i));
  writeList(file, 'normal_vectors', values.length, (i) => vector(normals, i));
  if (colors.length > 1) writeList(file, 'texture_list', colors.length, (i) => texture(colors[i]));
  writeList(file, 'face_indices', starts.length, (i) => {
    const [a, b, c] = [indices[starts[i]], indices[starts[i] + 1], indices[starts[i] + 2]];
    return `<${a},${b},${c}>${colors.length > 1 ? `,${textures[a]},${textures[b]},${textures[c]}` : ''}`;
  });
  if (colors.length === 1) file.line(`    ${texture(colors[0])}`);
  file.line('  }');
}

function colorDistance(a: number, b: number): number {
  if (a === b) return 0;
  const other = channelsOf(b);
  return channelsOf(a).reduce((sum, channel, c) => sum + Math.abs(channel - other[c]), 0);
}

/** The colour that lies between the other two. */
function middleColor(a: number, b: number, c: number): number {
  const [ab, bc, ca] = [colorDistance(a, b), colorDistance(b, c), colorDistance(c, a)];
  return ab >= bc && ab >= ca ? c : bc >= ca ? a : b;
}

/** Triangles as a `mesh` of version 3.1, in which each has one colour. */
export function writeMesh(file: TextFile, triangles: Placed): void {
  const starts = solidTriangles(triangles);
  if (starts.length === 0) return;
  const { indices, points, values } = triangles;
  const normals = rounded(triangles.normals ?? [], 1e4);
  const uniform = values.every((color) => color === values[0]);
  const corner = (vertex: number): string => `${vector(points, vertex)},${vector(normals, vertex)}`;
  file.line('  mesh {');
  for (const at of starts) {
    const [a, b, c] = [indices[at], indices[at + 1], indices[at + 2]];
    const own = uniform ? '' : ` ${texture(middleColor(values[a], values[b], values[c]))}`;
    file.line(`smooth_triangle { ${corner(a)}, ${corner(b)}, ${corner(c)}${own} }`);
  }
  file.line(`    ${texture(values[0])}\n  }`);
}

/** A ball at every vertex. */
export function writeBalls(file: TextFile, { points, values }: Placed, radius: number): void {
  values.forEach((color, i) => file.line(`  sphere { ${vector(points, i)}, ${radius} ${texture(color)} }`));
}

/** Segments as rods with round joints. One whose ends differ in colour changes half way. */
export function writeRods(file: TextFile, segments: Placed, radius: number, steps: number): void {
  const { indices, points, values } = segments;
  const rod = (from: string, to: string, color: number): void =>
    file.line(`  cylinder { ${from}, ${to}, ${radius} ${texture(color)} }`);
  for (let at = 0; at < indices.length; at += 2) {
    const [a, b] = [indices[at], indices[at + 1]];
    const along = [0, 1, 2].map((axis) => points[3 * b + axis] - points[3 * a + axis]);
    // A rod of no length is an error to POV-Ray; the joints cover one this short.
    if (Math.hypot(...along) < Math.max(radius / 100, 10 / steps)) continue;
    const halfWay = along.map((length, axis) => points[3 * a + axis] + length / 2);
    const end = values[a] === values[b] ? vector(points, b) : vector(rounded(halfWay, steps));
    rod(vector(points, a), end, values[a]);
    if (values[a] !== values[b]) rod(end, vector(points, b), values[b]);
  }
  writeBalls(file, segments, radius);
}
