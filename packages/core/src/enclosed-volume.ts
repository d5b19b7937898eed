/**
 * The signed volume of the cone from node `apex` over the face a, b, c, d, or the triangle a, b, c.
 * Over a closed surface that faces outward, these add up to its volume. It is exact for a warped, bilinear face.
 */
export function coneVolume(
  points: ArrayLike<number>,
  apex: number,
  a: number,
  b: number,
  c: number,
  d = c,
): number {
  let sum = 0;
  for (let x = 0; x < 3; x++) {
    const y = x === 2 ? 0 : x + 1;
    const z = 3 - x - y;
    const normal =
      (points[3 * c + y] - points[3 * a + y]) * (points[3 * d + z] - points[3 * b + z]) -
      (points[3 * c + z] - points[3 * a + z]) * (points[3 * d + y] - points[3 * b + y]);
    const middle = (points[3 * a + x] + points[3 * b + x] + points[3 * c + x] + points[3 * d + x]) / 4;
    sum += normal * (middle - points[3 * apex + x]);
  }
  return sum / 6;
}
