import type { Range } from '@fieldloom/core';
import { transformPoints } from '@fieldloom/core/internal';
import { boxAround, collide, enclose, type Box } from '../page/box.js';
import { element, INK, stroke, through, type Style } from '../page/svg.js';
import { drawText, fitLabel, textWidth } from '../page/text.js';
import { markLength, tickChoices, type Tick } from '../page/ticks.js';
import { scaleOver } from '../scale.js';
import type { Camera } from './camera.js';

/** The axes of a 3D view, all of which lies behind the data or outside it. */
export interface BoxAxes {
  readonly svg: string;
  /** Around the box alone. */
  readonly frame: Box;
  /** Around the text too. */
  readonly outer: Box;
}

/** Takes a place in the box, given as a fraction of each side, to the page. */
type Locate = (fractions: readonly number[]) => number[];

/** The edge of the box that carries an axis. */
interface Edge {
  readonly at: (fraction: number) => number[];
  readonly length: number;
  /** The unit vector on the page that points away from the box. */
  readonly outwards: readonly number[];
}

/** The four corners of a side of the box. */
function sideCorners(axis: number, level: number): number[][] {
  return [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ].map((corner) => corner.toSpliced(axis, 0, level));
}

/** An edge on the outline of the box: at the bottom for x and y, at the left for z. */
function outerEdge(axis: number, locate: Locate): Edge {
  const starts = sideCorners(axis, 0);
  const [from, to] = [locate(starts[0]), locate(starts[0].with(axis, 1))];
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const normal = [(from[1] - to[1]) / length || 0, (to[0] - from[0]) / length || 0];
  const sign = Math.abs(normal[1]) < 1e-6 ? -Math.sign(normal[0]) : Math.sign(normal[1]);
  const outwards = normal.map((component) => sign * component);
  // Edges that line up in a square-on view are told apart by height, then by nearness.
  const score = (start: number[]): number => {
    const [x, y, z] = locate(start);
    return x * outwards[0] + y * outwards[1] + 1e-3 * (axis === 2 ? -y : y) + 1e-6 * z;
  };
  const start = starts.reduce((best, other) => (score(other) > score(best) ? other : best));
  return { at: (fraction) => locate(start.with(axis, fraction)), length, outwards };
}

/** How far a box reaches from its centre in a direction. */
function reachOf(width: number, height: number, [x, y]: readonly number[]): number {
  return (Math.abs(x) * width + Math.abs(y) * height) / 2;
}

function beside({ at, outwards }: Edge, fraction: number, distance: number): [number, number] {
  const [x, y] = at(fraction);
  return [x + distance * outwards[0], y + distance * outwards[1]];
}

/** The finest ticks whose texts keep clear of each other. One that meets another axis's text loses its own. */
function placeTicks(range: Range, edge: Edge, font: number, taken: readonly Box[]): (Tick & { box: Box })[] {
  for (const ticks of tickChoices(scaleOver(range), edge.length, font)) {
    const placed = ticks.map((tick) => {
      const width = textWidth(tick.text, font);
      const centre = beside(edge, tick.fraction, 0.6 * font + reachOf(width, font, edge.outwards));
      return { ...tick, box: boxAround(...centre, width, font) };
    });
    if (placed.some(({ box }, i) => i > 0 && collide(box, placed[i - 1].box, 0.7 * font))) continue;
    return placed.map((tick) =>
      taken.some((box) => collide(box, tick.box, 0.5 * font)) ? { ...tick, text: '' } : tick,
    );
  }
  return [];
}

/** An axis's name, `distance` from its edge: upright if it is short, else along the edge. */
function placeName(name: string, edge: Edge, distance: number, font: number): { svg: string; box: Box } {
  const label = fitLabel(name, font, edge.length);
  const width = textWidth(label.text, label.font);
  const [outX, outY] = edge.outwards;
  if (width < 2 * font) {
    const centre = beside(edge, 0.5, distance + reachOf(width, font, edge.outwards));
    return { svg: drawText(label, ...centre), box: boxAround(...centre, width, 1.2 * font) };
  }
  const centre = beside(edge, 0.5, distance + 0.6 * font);
  const angle = Math.abs(outY) < 1e-6 ? -90 : (Math.atan(-outX / outY) * 180) / Math.PI;
  const [across, down] = [
    [outY, outX],
    [outX, outY],
  ].map((direction) => 2 * reachOf(width, 1.2 * font, direction));
  return { svg: drawText(label, ...centre, 'middle', angle), box: boxAround(...centre, across, down) };
}

/** The three far walls of a box, with grid lines, and ticks and names along its outline. */
export function drawBoxAxes(
  box: readonly Range[],
  names: readonly string[],
  camera: Camera,
  { font, rule }: Style,
): BoxAxes {
  const locate: Locate = (fractions) => [
    ...transformPoints(
      Float64Array.from(box, ([min, max], axis) => min + fractions[axis] * (max - min)),
      camera,
    ),
  ];
  const farLevels = [0, 1, 2].map((axis) => (camera[8 + axis] < 0 ? 1 : 0));
  const walls = farLevels.map((level, axis) => `${through(...sideCorners(axis, level).map(locate))}Z`);
  const taken: Box[] = [];
  let [grid, marks, texts] = ['', '', ''];
  for (const axis of [0, 1, 2]) {
    const edge = outerEdge(axis, locate);
    if (edge.length < font) continue;
    marks += through(edge.at(0), edge.at(1));
    const others = [...taken];
    let [distance, own] = [0.6 * font, ''];
    for (const tick of placeTicks(box[axis], edge, font, taken)) {
      const corner = (farLevels as number[]).with(axis, tick.fraction);
      const [first, second] = [1, 2]
        .map((turn) => (axis + turn) % 3)
        .map((other) => corner.with(other, 1 - corner[other]));
      grid += through(locate(first), locate(corner), locate(second));
      marks += through(edge.at(tick.fraction), beside(edge, tick.fraction, markLength(tick, font)));
      if (!tick.text) continue;
      const { x, y, width, height } = tick.box;
      own += drawText({ text: tick.text, font }, x + width / 2, y + height / 2);
      distance = Math.max(distance, 1.4 * font + 2 * reachOf(width, height, edge.outwards));
      taken.push(tick.box);
    }
    let name = placeName(names[axis], edge, distance, font);
    // Seen edge-on, two axes of a plane lie along one line.
    for (let step = 1; step < 12 && others.some((other) => collide(other, name.box, 0)); step++)
      name = placeName(names[axis], edge, distance + (step * font) / 2, font);
    texts += element('g', { class: `${'xyz'[axis]}-axis` }, `\n${own}${name.svg}`);
    taken.push(name.box);
  }
  const corners = [...sideCorners(0, 0), ...sideCorners(0, 1)].map(locate);
  const frame = enclose(corners.map(([x, y]) => boxAround(x, y, 0, 0)));
  const svg =
    walls.map((d) => element('path', { d, fill: '#f6f6f6' })).join('') +
    stroke(grid, '#dcdcdc', rule) +
    stroke(walls.join(''), '#c4c4c4', rule, { 'stroke-linejoin': 'round' }) +
    stroke(marks, INK, rule) +
    texts;
  return { svg, frame, outer: enclose([frame, ...taken]) };
}
