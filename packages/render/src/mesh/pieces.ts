import type { CellType } from '@fieldloom/core';

/** A point of a second-order cell, as a weighted sum of the cell's nodes. */
interface Place {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
  /** For a point on an edge: the edge's three nodes, and the steps from the first. */
  readonly edge?: {
    readonly from: number;
    readonly to: number;
    readonly middle: number;
    readonly step: number;
  };
}

/** How one type of second-order cell is cut into segments or triangles. */
export interface Pieces {
  /** Along each edge; even, so that the middle nodes are among the places. */
  readonly steps: number;
  readonly places: readonly Place[];
  /** Two or three places for each piece. */
  readonly cells: readonly number[];
  /** For each piece, bit i is set if the side that faces corner i lies on an edge of the cell. */
  readonly edgeFlags: readonly number[];
}

/** The weight of each node at (r, s), which both run from 0 to 1. A line is a triangle's first edge. */
function shapeFunctions(type: CellType, r: number, s: number): number[] {
  const t = 1 - r - s;
  if (type === 'quadratic-line') return [t * (2 * t - 1), r * (2 * r - 1), 4 * t * r];
  if (type === 'quadratic-triangle')
    return [t * (2 * t - 1), r * (2 * r - 1), s * (2 * s - 1), 4 * t * r, 4 * r * s, 4 * s * t];
  const middles = [r * (1 - r) * (1 - s), r * s * (1 - s), r * (1 - r) * s, (1 - r) * s * (1 - s)];
  const corners = [(1 - r) * (1 - s), r * (1 - s), r * s, (1 - r) * s];
  return [
    ...corners.map((weight, k) => weight - 2 * (middles[k] + middles[(k + 3) % 4])),
    ...middles.map((weight) => 4 * weight),
  ];
}

/** Cuts a quadratic line, triangle or quad into `steps` along each edge. */
export function piecesOf(type: CellType, steps: number): Pieces {
  const corners = type === 'quadratic-quad' ? 4 : type === 'quadratic-triangle' ? 3 : 2;
  /** For each edge, the steps along it to the point (i, j), or -1 if the point is not on it. */
  const stepsAlong = ([i, j]: readonly number[]): number[] => {
    const on = (holds: boolean, step: number): number => (holds ? step : -1);
    const far = corners === 4 ? [on(i === steps, j), on(j === steps, steps - i)] : [on(i + j === steps, j)];
    return corners === 2 ? [i] : [on(j === 0, i), ...far, on(i === 0, steps - j)];
  };
  const places: Place[] = [];
  const numbers = new Map<string, number>();
  const placeAt = (point: readonly number[]): number => {
    if (!numbers.has(point.join())) {
      const all = shapeFunctions(type, point[0] / steps, point[1] / steps);
      const nodes = all.map((_, node) => node).filter((node) => Math.abs(all[node]) > 1e-12);
      const along = stepsAlong(point);
      const from = along.findIndex((step) => step >= 0);
      const edge =
        from < 0 ? undefined : { from, to: (from + 1) % corners, middle: corners + from, step: along[from] };
      numbers.set(point.join(), places.length);
      places.push({ nodes, weights: nodes.map((node) => all[node]), edge });
    }
    return numbers.get(point.join()) ?? 0;
  };

  const cells: number[] = [];
  const edgeFlags: number[] = [];
  const onOneEdge = (a: readonly number[], b: readonly number[]): number =>
    Number(stepsAlong(a).some((step, edge) => step >= 0 && stepsAlong(b)[edge] >= 0));
  const addTriangle = (a: number[], b: number[], c: number[]): void => {
    cells.push(placeAt(a), placeAt(b), placeAt(c));
    edgeFlags.push(onOneEdge(b, c) + 2 * onOneEdge(c, a) + 4 * onOneEdge(a, b));
  };
  for (let i = 0; i < steps; i++) {
    if (corners === 2) {
      cells.push(placeAt([i, 0]), placeAt([i + 1, 0]));
      edgeFlags.push(0);
      continue;
    }
    for (let j = 0; j < (corners === 4 ? steps : steps - i); j++) {
      addTriangle([i, j], [i + 1, j], [i, j + 1]);
      if (corners === 4 || i + j + 1 < steps) addTriangle([i + 1, j + 1], [i, j + 1], [i + 1, j]);
    }
  }
  return { steps, places, cells, edgeFlags };
}
