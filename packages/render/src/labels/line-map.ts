import type { FloatArray, NumericArray } from '@fieldloom/core';
import { joinSegments, levelTolerance, matchArray } from '@fieldloom/core/internal';
import type { Item } from '../items.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Box } from '../page/box.js';
import { Track } from './track.js';

/** A layer as the viewer sees it. */
export interface SeenLayer {
  readonly item: Item;
  readonly mesh: Mesh;
  /** The nodes on the page, in pixels, with z towards the viewer. */
  readonly page: FloatArray;
}

/** A place on a line. */
export interface Foothold {
  readonly track: Track;
  readonly distance: number;
  /** Whether the line has one value throughout, so that its label holds anywhere on it. */
  readonly isLevel: boolean;
}

/** The side of a cell of the map, in pixels. */
const CELL = 3;

/** An anchor within this many pixels of a node lies on it. */
const SNAP = 0.25;

/** Where the lines of a figure run. */
export class LineMap {
  private readonly lines: { track: Track; page: FloatArray; values?: NumericArray; tolerance: number }[] = [];
  /** For each cell that a line crosses: that line, or null if several do. */
  private readonly owners = new Map<number, Track | null>();

  constructor(layers: readonly SeenLayer[], frame: Box) {
    for (const { item, mesh, page } of layers) {
      if (mesh.segments.length === 0) continue;
      const array = matchArray(item.field.nodeArrays);
      const values = array?.components === 1 ? array.values : undefined;
      const tolerance = values ? levelTolerance(values) : 0;
      for (const { nodes } of joinSegments(mesh.points, mesh.segments, values))
        this.lines.push({ track: new Track(nodes, page), page, values, tolerance });
    }
    for (const { track } of this.lines) {
      const step = Math.max(CELL, track.length / (frame.width * frame.height));
      for (let distance = 0; distance <= track.length; distance += step) {
        const key = cellAt(track.pointAt(distance));
        const owner = this.owners.get(key);
        this.owners.set(key, owner === undefined || owner === track ? track : null);
      }
    }
  }

  /** Whether a line other than `own` passes a point. */
  isCrossed(point: readonly number[], own: Track): boolean {
    const owner = this.owners.get(cellAt(point));
    return owner !== undefined && owner !== own;
  }

  /** For each anchor, the node of a line that it lies on. Of lines that touch, one with its value is preferred. */
  footholds(anchors: FloatArray, anchorValues: NumericArray | undefined): (Foothold | undefined)[] {
    const near = new Map<number, Set<number>>();
    for (let i = 0; i < anchors.length / 3; i++) {
      for (let corner = 0; corner < 4; corner++) {
        const key = cellAt(
          [0, 1].map((axis) => anchors[3 * i + axis] + ((corner >> axis) & 1 ? SNAP : -SNAP)),
        );
        near.set(key, (near.get(key) ?? new Set<number>()).add(i));
      }
    }
    const found = new Array<Foothold | undefined>(anchors.length / 3);
    const misses = new Float64Array(found.length).fill(Infinity);
    for (const { track, page, values, tolerance } of this.lines) {
      const isLevel =
        !!values && track.nodes.every((node) => Math.abs(values[node] - values[track.nodes[0]]) <= tolerance);
      track.nodes.forEach((node, k) => {
        for (const i of near.get(cellAt([page[3 * node], page[3 * node + 1]])) ?? []) {
          const gap = Math.hypot(...[0, 1, 2].map((axis) => page[3 * node + axis] - anchors[3 * i + axis]));
          const agrees = !!values && !!anchorValues && Math.abs(values[node] - anchorValues[i]) <= tolerance;
          const miss = gap + (agrees ? 0 : SNAP);
          if (gap > SNAP || miss >= misses[i]) continue;
          misses[i] = miss;
          found[i] = { track, distance: track.distances[k], isLevel: isLevel && agrees };
        }
      });
    }
    return found;
  }
}

function cellAt([x, y]: readonly number[]): number {
  return Math.floor(x / CELL) + 2 ** 14 * Math.floor(y / CELL);
}
