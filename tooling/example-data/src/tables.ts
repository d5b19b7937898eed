function csv(rows: readonly (readonly (number | string)[])[]): string {
  return rows.map((row) => `${row.join(',')}\n`).join('');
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
    // The means of two signals, then their variances.
    'moments.csv': csv([
      [0, 9],
      [1, 6],
    ]),
  };
}
