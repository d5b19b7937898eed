import type { SceneAxis } from './prepare.js';
import { boxCorners, type Projection, type Triple } from './projection.js';

/** Text centred on a place on the screen. */
export interface Caption {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly isName?: boolean;
}

/** The far walls of the box and its ticks. Lines are SVG path data. */
export interface BoxLayout {
  readonly grid: string;
  readonly edges: string;
  readonly captions: readonly Caption[];
}

type Edge = readonly [from: Triple, to: Triple];

// In pixels.
const [CHARACTER_WIDTH, TEXT_HEIGHT, GAP, SHORTEST_AXIS] = [7, 12, 7, 24];

function along([from, to]: Edge, fraction: number): Triple {
  return [from[0] + fraction * (to[0] - from[0]), from[1] + fraction * (to[1] - from[1]), 0];
}

function line([from, to]: Edge): string {
  return `M${from[0]} ${from[1]}L${to[0]} ${to[1]}`;
}

function overlap(a: Caption, b: Caption): boolean {
  const reach = (CHARACTER_WIDTH * (a.text.length + b.text.length)) / 2 + GAP / 2;
  return Math.abs(a.x - b.x) < reach && Math.abs(a.y - b.y) < TEXT_HEIGHT;
}

/** The ticks and name of an axis beside an edge, on the side away from the centre. Ticks are thinned evenly to fit. */
function captionsAlong(edge: Edge, { name, ticks }: SceneAxis, centre: Triple): Caption[] {
  const [dx, dy] = [edge[1][0] - edge[0][0], edge[1][1] - edge[0][1]];
  const length = Math.hypot(dx, dy);
  if (length < SHORTEST_AXIS) return [];
  const side = Math.sign(dx * (edge[0][1] - centre[1]) - dy * (edge[0][0] - centre[0])) || 1;
  const [outX, outY] = [(-side * dy) / length, (side * dx) / length];
  const depth = (text: string): number =>
    Math.abs(outX) * CHARACTER_WIDTH * text.length + Math.abs(outY) * TEXT_HEIGHT;
  const place = (text: string, fraction: number, distance: number): Caption => {
    const [x, y] = along(edge, fraction);
    const out = distance + depth(text) / 2;
    return { text, x: x + out * outX, y: y + out * outY };
  };
  const all = ticks.map(({ text, fraction }) => place(text, fraction, GAP));
  const thinned = all
    .map((_, skipped) => all.filter((__, i) => i % (skipped + 1) === 0))
    .find((some) => some.every((caption, i) => i === 0 || !overlap(caption, some[i - 1])));
  const deepest = Math.max(0, ...ticks.map(({ text }) => depth(text)));
  return [{ ...place(name, 0.5, 2 * GAP + deepest), isName: true }, ...(thinned ?? [])];
}

/** Lays out the three walls of the box that lie behind the data, with ticks along their outer edges. */
export function layOutBox({ axes, toScreen, directions }: Projection): BoxLayout {
  const corners = boxCorners(axes).map(toScreen);
  const centre = along([corners[0], corners[7]], 0.5);
  const farthest = directions.reduce(
    (corner, [, , toViewer], axis) => corner | (toViewer < 0 ? 1 << axis : 0),
    0,
  );
  let [grid, edges] = ['', ''];
  const captions: Caption[] = [];
  axes.forEach((axis, index) => {
    const bit = 1 << index;
    const edgeAt = (corner: number): Edge => [corners[corner & ~bit], corners[corner | bit]];
    const inner = edgeAt(farthest);
    const outer = [1, 2].map((turn) => edgeAt(farthest ^ (1 << ((index + turn) % 3))));
    edges += [inner, ...outer].map(line).join('');
    for (const { fraction } of axis.ticks)
      grid += outer.map((edge) => line([along(inner, fraction), along(edge, fraction)])).join('');
    // x and y are read below the box, and z at its left.
    const [first, second] = outer.map((edge) => (index === 2 ? -along(edge, 0.5)[0] : along(edge, 0.5)[1]));
    const seenFromAbove = Math.abs(first - second) < 1 && index < 2;
    const choice = seenFromAbove ? Number(outer[1][0][0] < outer[0][0][0]) : Number(second > first);
    for (const caption of captionsAlong(outer[choice], axis, centre))
      if (!captions.some((other) => overlap(caption, other))) captions.push(caption);
  });
  return { grid, edges, captions };
}
