import type { Box } from '../page/box.js';
import type { Foothold, LineMap } from './line-map.js';

/** Where a label might go. */
export interface Pose {
  /** The middle of the text. */
  readonly x: number;
  readonly y: number;
  /** A unit vector along the text, which never points left. */
  readonly along: readonly [number, number];
  /** Points, with their depth, that must be in sight. */
  readonly sights: readonly (readonly number[])[];
  /** How far along its line it is. */
  readonly distance?: number;
}

/** The size of a label's text, in pixels. */
export interface Extent {
  readonly width: number;
  readonly font: number;
}

/** Half the height of the room that text takes, in font sizes. */
export const HALF_HEIGHT = 0.55;

/** The most that a line may stray from the middle of its label, in font sizes. */
const MAX_BEND = 0.75;

/** Steps of one font size that a line's first label, and each further one, may slide either way. */
const FIRST_SLIDE = 40;
const FURTHER_SLIDE = 8;

/** Text runs left to right, and upwards if it is vertical. */
function upright(dx: number, dy: number): [number, number] {
  const length = Math.hypot(dx, dy);
  if (!(length > 0)) return [1, 0];
  if (Math.abs(dx) < 1e-4 * length) return [0, -1];
  return [Math.abs(dx) / length, (Math.sign(dx) * dy) / length];
}

/** The same pose, moved as little as will bring its text inside the frame. Undefined if nothing will. */
export function intoFrame(pose: Pose, { width, font }: Extent, frame: Box): Pose | undefined {
  const [cos, sin] = pose.along.map(Math.abs);
  const [halfWidth, halfHeight] = [width / 2 + 0.2 * font, (HALF_HEIGHT + 0.1) * font];
  const [roomX, roomY] = [cos * halfWidth + sin * halfHeight, sin * halfWidth + cos * halfHeight];
  if (2 * roomX > frame.width || 2 * roomY > frame.height) return undefined;
  return {
    ...pose,
    x: Math.max(frame.x + roomX, Math.min(pose.x, frame.x + frame.width - roomX)),
    y: Math.max(frame.y + roomY, Math.min(pose.y, frame.y + frame.height - roomY)),
  };
}

/** A label on its anchor, along a direction on the page. */
export function poseAt(anchor: readonly number[], [dx, dy]: readonly number[]): Pose {
  return { x: anchor[0], y: anchor[1], along: upright(dx, dy), sights: [anchor] };
}

/** A level label above, below, right or left of its point. */
export function posesBeside(anchor: readonly number[], { width, font }: Extent): Pose[] {
  const [across, up] = [width / 2 + 0.7 * font, 1.1 * font];
  return [
    [0, -up],
    [0, up],
    [across, 0],
    [-across, 0],
  ].map(([dx, dy]) => ({
    x: anchor[0] + dx,
    y: anchor[1] + dy,
    along: [1, 0],
    sights: [anchor],
  }));
}

/** The share of a label's room that other lines cross. */
function crossedShare(
  { x, y, along: [cos, sin] }: Pose,
  extent: Extent,
  { track }: Foothold,
  map: LineMap,
): number {
  let crossed = 0;
  for (let i = -3; i <= 3; i++) {
    for (let j = -2; j <= 2; j++) {
      const [u, v] = [(i * extent.width) / 6, 0.3 * j * extent.font];
      if (map.isCrossed([x + u * cos - v * sin, y + u * sin + v * cos], track)) crossed++;
    }
  }
  return crossed / 35;
}

/**
 * Poses along a contour, best first: near the anchor, where the line is straight and no other is close.
 * A line has none if its label would leave too little of it to be seen.
 */
export function posesAlong(foothold: Foothold, extent: Extent, map: LineMap): Pose[] {
  const { track } = foothold;
  const { width, font } = extent;
  const half = width / 2 + 0.2 * font;
  if (track.length < (track.closed ? 4.4 : 2) * half + font) return [];
  const isFirst = track.taken.length === 0;
  const steps = Math.min(isFirst ? FIRST_SLIDE : FURTHER_SLIDE, Math.ceil(track.length / font));
  const rated: { pose: Pose; cost: number }[] = [];
  for (let step = -steps; step <= steps; step++) {
    const wanted = foothold.distance + step * font;
    const end = half + font / 2;
    const distance = track.closed ? wanted : Math.max(end, Math.min(wanted, track.length - end));
    if (Math.abs(distance - wanted) > end) continue;
    if (track.taken.some((other) => track.between(other, distance) < 2 * half + 3 * font)) continue;
    const sights = [-1, -0.5, 0, 0.5, 1].map((share) => track.pointAt(distance + share * half));
    const [first, , middle, , last] = sights;
    const along = upright(last[0] - first[0], last[1] - first[1]);
    const offsets = sights.map(([x, y]) => (y - middle[1]) * along[0] - (x - middle[0]) * along[1]);
    // Text on a curve lies between the arc and its chord.
    const shift = offsets[0] / 2;
    const shortfall = 2 * half - Math.hypot(last[0] - first[0], last[1] - first[1]);
    const bend = (Math.max(...offsets) - Math.min(...offsets) + shortfall / 4) / font;
    if (bend > (isFirst ? 2 : 1) * MAX_BEND) continue;
    const pose = {
      x: middle[0] - shift * along[1],
      y: middle[1] + shift * along[0],
      along,
      sights,
      distance,
    };
    const cost = 4 * Math.max(0, bend - 0.15) + 8 * crossedShare(pose, extent, foothold, map);
    rated.push({ pose, cost: cost + (0.06 * Math.abs(distance - foothold.distance)) / font });
  }
  return rated.sort((a, b) => a.cost - b.cost).map(({ pose }) => pose);
}
