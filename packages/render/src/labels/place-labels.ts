import { Crowd, transformPoints } from '@fieldloom/core/internal';
import type { Settings } from '../options.js';
import type { Box } from '../page/box.js';
import type { Style } from '../page/svg.js';
import { textWidth } from '../page/text.js';
import { LineMap, type Foothold, type SeenLayer } from './line-map.js';
import { intoFrame, poseAt, posesAlong, posesBeside, type Extent, type Pose } from './poses.js';

/** A label that has found its place. */
export interface PlacedLabel extends Pose, Extent {
  readonly text: string;
  /** A fixed colour, as 0xrrggbb. */
  readonly color?: number;
}

/** How a figure shows its layers. */
export interface Stage {
  /** The matrix from the world to the page. */
  readonly matrix: readonly number[];
  readonly frame: Box;
  readonly style: Style;
  /** Whether a point of the page, with its depth, is in sight. Default: all are. */
  readonly isVisible?: (point: readonly number[]) => boolean;
}

interface Request extends Extent {
  readonly text: string;
  readonly color?: number;
  readonly anchor: readonly number[];
  /** On the page. */
  readonly direction?: readonly number[];
  readonly foothold?: Foothold;
}

/** In font sizes of the axes. */
const LABEL_FONT = 0.85;

/** From centre line to centre line, in font sizes. */
const CLEARANCE = 1.45;

function requestsOf({ item, page }: SeenLayer, map: LineMap, { matrix, style }: Stage): Request[] {
  if (!item.labels) return [];
  const { texts, directions, values } = item.labels;
  const font = Math.max(7, LABEL_FONT * style.font);
  const linear = matrix.map((entry, i) => (i % 4 === 3 ? 0 : entry));
  const onPage = directions && transformPoints(new Float64Array(directions), linear);
  const footholds = directions && map.footholds(page, values);
  return texts
    .map((text, i) => ({
      text,
      font,
      width: textWidth(text, font),
      color: item.color,
      anchor: [...page.subarray(3 * i, 3 * i + 3)],
      direction: onPage && [onPage[3 * i], onPage[3 * i + 1]],
      foothold: footholds?.[i],
    }))
    .filter(({ text, anchor }) => text && anchor.every(Number.isFinite));
}

/** The first label of each line comes before all others; that of a short line, which has little choice, before a long one's. */
function inOrderOfNeed(requests: readonly Request[]): Request[] {
  const firsts = new Map(requests.toReversed().map((request) => [request.foothold?.track, request]));
  const rank = (request: Request): number =>
    request.foothold && firsts.get(request.foothold.track) === request
      ? request.foothold.track.length
      : Infinity;
  return requests.toSorted((a, b) => rank(a) - rank(b) || 0);
}

/** Places the labels of all layers inside the frame and clear of each other, and warns of those that find no room. */
export function placeLabels(layers: readonly SeenLayer[], stage: Stage, { warn }: Settings): PlacedLabel[] {
  if (!layers.some(({ item }) => item.labels)) return [];
  const { frame, isVisible = () => true } = stage;
  const map = new LineMap(layers, frame);
  const requests = inOrderOfNeed(layers.flatMap((layer) => requestsOf(layer, map, stage)));
  const crowd = new Crowd(CLEARANCE * (requests.at(0)?.font ?? 1));
  const placed: PlacedLabel[] = [];
  const unlabelled = new Set<object>();
  for (const request of requests) {
    const { anchor, direction, foothold, text, color, width, font } = request;
    const slides = foothold?.isLevel === true;
    const poses = slides
      ? posesAlong(foothold, request, map)
      : direction
        ? [poseAt(anchor, direction)]
        : posesBeside(anchor, request);
    const rowOf = ({ x, y, along }: Pose): ReturnType<Crowd['row']> =>
      crowd.row([x, y], along, Math.max(0, width / 2 - 0.3 * font));
    let chosen: Pose | undefined;
    for (const pose of poses) {
      const inside = pose.sights.every(isVisible) ? intoFrame(pose, request, frame) : undefined;
      // Pushed off its contour, a label could be taken for a neighbour's.
      if (!inside || (slides && Math.hypot(inside.x - pose.x, inside.y - pose.y) > 0.25 * font)) continue;
      if (!crowd.hasRoom(rowOf(inside))) continue;
      chosen = inside;
      break;
    }
    if (chosen) {
      if (slides) unlabelled.delete(foothold.track);
      crowd.add(rowOf(chosen));
      if (chosen.distance !== undefined) foothold?.track.taken.push(chosen.distance);
      placed.push({ ...chosen, text, color, width, font });
    } else if (isVisible(anchor) && !foothold?.track.taken.length)
      unlabelled.add(slides ? foothold.track : request);
  }
  if (unlabelled.size > 0)
    warn('lossy', `There is no room to label ${unlabelled.size} of the contours or points.`);
  return placed;
}
