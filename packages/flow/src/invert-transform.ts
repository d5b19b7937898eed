/** The affine 4 x 4 matrix that undoes another; undefined if that one flattens space. */
export function invertTransform(matrix: readonly number[]): number[] | undefined {
  const [a, b, c, shift] = [0, 1, 2, 3].map((column) => [0, 4, 8].map((row) => matrix[row + column]));
  const dot = (p: number[], q: number[]): number => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
  const cross = (p: number[], q: number[]): number[] =>
    p.map((_, i) => p[(i + 1) % 3] * q[(i + 2) % 3] - p[(i + 2) % 3] * q[(i + 1) % 3]);
  const volume = dot(a, cross(b, c));
  const rows = [cross(b, c), cross(c, a), cross(a, b)].flatMap((row) => [...row, -dot(row, shift)]);
  const inverse = [...rows.map((value) => value / volume), 0, 0, 0, 1];
  return inverse.every(Number.isFinite) ? inverse : undefined;
}
