import type { FloatArray } from '@fieldloom/core';

/** How a curve runs between its points. */
export interface CurveShape {
  /** Numbers per point. */
  readonly columns: number;
  readonly steps: number;
  readonly closed: boolean;
  readonly alpha: number;
}

/** How many points the curve through `count` points has. */
export function curveSize(count: number, { steps, closed }: Pick<CurveShape, 'steps' | 'closed'>): number {
  return (closed ? count : count - 1) * steps + 1;
}

/**
 * Writes the Catmull-Rom curve through at least two `points` into `target`. A missing point leaves its two spans NaN,
 * and the curve on either side ends as an open one does.
 */
export function catmullRom(points: ArrayLike<number>, shape: CurveShape, target: FloatArray): void {
  const { columns, steps, closed, alpha } = shape;
  const count = points.length / columns;
  const spans = closed ? count : count - 1;
  // The time that each span takes: its length to the power alpha. NaN where there is no such span.
  const times = new Float64Array(count).fill(NaN);
  for (let span = 0; span < spans; span++) {
    let square = 0;
    for (let c = 0; c < columns; c++)
      square += (points[((span + 1) % count) * columns + c] - points[span * columns + c]) ** 2;
    if (square < Infinity) times[span] = square ** (alpha / 2);
  }
  for (let span = 0; span < spans; span++) {
    const [previous, next] = [(span + count - 1) % count, (span + 1) % count];
    const time = times[span];
    for (let c = 0; c < columns; c++) {
      const start = points[span * columns + c];
      const end = points[next * columns + c];
      const rise = Number.isNaN(time) ? NaN : end - start;
      const leaving = tangent(rise, time, start - points[previous * columns + c], times[previous]);
      const arriving = tangent(rise, time, points[((span + 2) % count) * columns + c] - end, times[next]);
      const second = 3 * rise - 2 * leaving - arriving;
      const third = leaving + arriving - 2 * rise;
      const at = span * steps * columns + c;
      target[at] = start;
      for (let step = 1; step < steps; step++) {
        const t = step / steps;
        target[at + step * columns] = start + t * (leaving + t * (second + t * third));
      }
      target[at + steps * columns] = end;
    }
  }
}

/** The derivative at the end that a span shares with another, per whole span. With no other, it is as if that were a reflection. */
function tangent(rise: number, time: number, otherRise: number, otherTime: number): number {
  if (!(otherTime > 0 && time > 0)) return rise;
  return (rise * otherTime + (otherRise * time * time) / otherTime) / (time + otherTime);
}
