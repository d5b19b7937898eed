import type { CellSet, FloatArray } from '@fieldloom/core';
import { cellShapes, solidShapes, type SolidShape } from '@fieldloom/core/internal';

/** By the count of corners: the order that turns a solid inside out. */
const mirroredCorners: Readonly<Record<number, readonly number[]>> = {
  4: [0, 2, 1, 3],
  5: [0, 3, 2, 1, 4],
  6: [0, 2, 1, 3, 5, 4],
  8: [0, 3, 2, 1, 4, 7, 6, 5],
};

function mirrorOrder({ corners, edges }: SolidShape): number[] {
  const order = mirroredCorners[corners];
  const middles = edges.map(([a, b]) =>
    edges.findIndex((edge) => edge.includes(order[a]) && edge.includes(order[b])),
  );
  return [...order, ...middles.map((edge) => corners + edge)];
}

/** Six times the signed volume of the tetrahedron of four nodes. */
export function tetraVolume(
  points: ArrayLike<number>,
  apex: number,
  a: number,
  b: number,
  c: number,
): number {
  let volume = 0;
  for (let x = 0; x < 3; x++) {
    const y = (x + 1) % 3;
    const z = (x + 2) % 3;
    const apexY = points[3 * apex + y];
    const apexZ = points[3 * apex + z];
    volume +=
      (points[3 * a + x] - points[3 * apex + x]) *
      ((points[3 * b + y] - apexY) * (points[3 * c + z] - apexZ) -
        (points[3 * b + z] - apexZ) * (points[3 * c + y] - apexY));
  }
  return volume;
}

/** Reorders in place the nodes of each solid of negative volume, and returns how many there were. */
export function orientSolids({ type, connectivity }: CellSet, points: FloatArray): number {
  const solid = solidShapes[type];
  if (!solid) return 0;
  const { nodes } = cellShapes[type];
  const mirror = mirrorOrder(solid).slice(0, nodes);
  const triangles = solid.faces
    .flatMap((face) => face.slice(2).map((corner, i) => [face[0], face[i + 1], corner]))
    .filter((triangle) => !triangle.includes(0))
    .flat();
  let turned = 0;
  for (let cell = 0; cell < connectivity.length; cell += nodes) {
    let volume = 0;
    for (let i = 0; i < triangles.length; i += 3) {
      const a = connectivity[cell + triangles[i]];
      const b = connectivity[cell + triangles[i + 1]];
      volume += tetraVolume(points, connectivity[cell], a, b, connectivity[cell + triangles[i + 2]]);
    }
    if (!(volume < 0)) continue;
    connectivity.set(
      mirror.map((place) => connectivity[cell + place]),
      cell,
    );
    turned++;
  }
  return turned;
}
