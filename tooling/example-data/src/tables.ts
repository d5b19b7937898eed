function csv(rows: readonly (readonly (number | string)[])[]): string {
  return rows.map((row) => `${row.join(',')}\n`).join('');
}

/** A point on a trefoil knot, a fraction of the way round, and a width that swells three times. */
function knotPoint(fraction: number): string[] {
  const t = 2 * Math.PI * fraction;
  const reach = 2 + Math.cos(3 * t);
  const width = 1.3 + 0.7 * Math.cos(3 * t);
  return [reach * Math.cos(2 * t), reach * Math.sin(2 * t), Math.sin(3 * t), width].map((value) =>
    value.toFixed(5),
  );
}

/** Small tables, by file name. */
export function tables(): Record<string, string> {
  const tone = (i: number): number =>
    Math.sin((2 * Math.PI * i) / 50) + 0.3 * Math.sin((2 * Math.PI * i) / 7);
  return {
    'tone.csv': csv([['voltage'], ...Array.from({ length: 400 }, (_, i) => [tone(i).toFixed(5)])]),
    'kernel.csv': csv([1, 2, 3, 4, 3, 2, 1].map((weight) => [weight / 16])),
    // A damped oscillator that drives a slow decay, and a constant load on it.
    'system.csv': csv([
      [0, 1, 0],
      [-4, -0.6, 0],
      [1, 0, -0.5],
    ]),
    'loads.csv': csv([[0], [2], [0]]),
    'waypoints.csv': csv(
      ['x y', '0 0', '3 -1', '6 1', '6.4 1.6', '4 2', '5 5', '1 4', '2 2'].map((row) => row.split(' ')),
    ),
    'knot.csv': csv([
      ['x', 'y', 'z', 'width'],
      ...Array.from({ length: 241 }, (_, i) => knotPoint((i % 240) / 240)),
    ]),
    // The means of two signals, then their variances.
    'moments.csv': csv([
      [0, 9],
      [1, 6],
    ]),
  };
}
