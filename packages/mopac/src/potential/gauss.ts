/** The Legendre polynomial of a degree, and its slope, inside (−1, 1). */
function legendre(degree: number, x: number): { value: number; slope: number } {
  let value = 1;
  let previous = 0;
  for (let k = 1; k <= degree; k++)
    [value, previous] = [((2 * k - 1) * x * value - (k - 1) * previous) / k, value];
  return { value, slope: (degree * (x * value - previous)) / (x * x - 1) };
}

/** The Gauss–Legendre rule of `count` points on (−1, 1), from the highest node down. */
export function gaussLegendre(count: number): { nodes: Float64Array; weights: Float64Array } {
  const nodes = Float64Array.from({ length: count }, (_, i) => {
    let x = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    for (let step = 0; step < 6; step++) {
      const { value, slope } = legendre(count, x);
      x -= value / slope;
    }
    return x;
  });
  return { nodes, weights: nodes.map((x) => 2 / ((1 - x * x) * legendre(count, x).slope ** 2)) };
}
