import { coneVolume } from '@fieldloom/core/internal';
import type { Vector } from './hermite.js';

/** A list of points in which those that nearly coincide can be made one. */
export class PointPool {
  readonly coordinates: number[] = [];
  private readonly boxes = new Map<string, number[]>();
  private readonly tolerance: number;

  constructor(tolerance: number) {
    this.tolerance = tolerance || Number.MIN_VALUE;
  }

  /** The number of a new point. */
  add(point: Vector): number {
    return this.coordinates.push(...point) / 3 - 1;
  }

  /** The number of an earlier shared point within the tolerance, or else of a new one. */
  share(point: Vector): number {
    const { tolerance, coordinates, boxes } = this;
    const keyOf = (at: Vector): string => at.map((value) => Math.round(value / (8 * tolerance))).join();
    const near = (other: number): boolean =>
      point.every((value, axis) => Math.abs(value - coordinates[3 * other + axis]) <= tolerance);
    const found = boxes.get(keyOf(point))?.find(near);
    if (found !== undefined) return found;
    const number = this.add(point);
    // It is listed in every box that a near point could fall in.
    const reach = Array.from({ length: 8 }, (_, corner) =>
      keyOf(point.map((value, axis) => value + ((corner >> axis) & 1 ? tolerance : -tolerance))),
    );
    for (const key of new Set(reach)) boxes.set(key, [...(boxes.get(key) ?? []), number]);
    return number;
  }
}

/** A patch as numbers of points. */
export interface Sheet {
  /** The points around it, in the sense of its triangles, and lastly the first again. */
  readonly rim: readonly number[];
  readonly triangles: readonly number[];
}

interface Neighbours {
  /** For each sheet that it meets, whether the two face opposite ways. */
  readonly opposed: Map<number, boolean>;
  open: boolean;
}

function findNeighbours(sheets: readonly Sheet[]): Neighbours[] {
  const edges = new Map<string, { sheet: number; rising: boolean }[]>();
  sheets.forEach(({ rim }, sheet) => {
    for (let i = 1; i < rim.length; i++) {
      if (rim[i - 1] === rim[i]) continue;
      const key = `${Math.min(rim[i - 1], rim[i])} ${Math.max(rim[i - 1], rim[i])}`;
      const users = edges.get(key) ?? [];
      users.push({ sheet, rising: rim[i - 1] < rim[i] });
      edges.set(key, users);
    }
  });
  const neighbours = sheets.map((): Neighbours => ({ opposed: new Map(), open: false }));
  for (const users of edges.values()) {
    users.forEach(({ sheet, rising }, i) => {
      if (users.length === 2)
        neighbours[sheet].opposed.set(users[1 - i].sheet, users[1 - i].rising === rising);
      else neighbours[sheet].open = true;
    });
  }
  return neighbours;
}

/** Which sheets to turn over so that neighbours face the same way, and closed surfaces face outwards. */
export function sheetsToTurn(sheets: readonly Sheet[], points: readonly number[]): boolean[] {
  const neighbours = findNeighbours(sheets);
  const turned = new Map<number, boolean>();
  for (let seed = 0; seed < sheets.length; seed++) {
    if (turned.has(seed)) continue;
    const group = new Map([[seed, false]]);
    let closed = true;
    let volume = 0;
    for (const [sheet, turn] of group) {
      for (const [other, opposed] of neighbours[sheet].opposed)
        if (!group.has(other)) group.set(other, turn !== opposed);
      closed &&= !neighbours[sheet].open;
      const { triangles } = sheets[sheet];
      for (let i = 0; i < triangles.length; i += 3)
        volume +=
          (turn ? -1 : 1) *
          coneVolume(points, sheets[seed].rim[0], triangles[i], triangles[i + 1], triangles[i + 2]);
    }
    for (const [sheet, turn] of group) turned.set(sheet, turn !== (closed && volume < 0));
  }
  return sheets.map((_, sheet) => turned.get(sheet) === true);
}
