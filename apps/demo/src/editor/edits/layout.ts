import type { Network, NetworkModule } from '@fieldloom/network';
import { descriptionOf, feedersOf } from './connections.js';
import { changeModule, mapValues, withKey } from './tables.js';

/** The top left corner of a module on the canvas, in pixels. */
export type Place = readonly [x: number, y: number];

/** Sizes in pixels, which ModuleNode.css matches. */
export const NODE_WIDTH = 168;
const HEADER_HEIGHT = 48;
const ROW_HEIGHT = 22;
/** With the gap, room for two lines of a message. */
const MESSAGE_HEIGHT = 22;
const COLUMN_PITCH = NODE_WIDTH + 48;
const GAP = 20;

interface Box {
  readonly x: number;
  readonly y: number;
  readonly height: number;
}

/** The names of the files that a module reads. */
export function filesOf({ inputs = {} }: NetworkModule): string[] {
  return Object.values(inputs)
    .flat()
    .flatMap((source) => (typeof source === 'string' ? [] : [source.file]));
}

/** The height that a module needs. */
export function heightOf(network: Network, id: string): number {
  const { inputs = {}, outputs = {} } = descriptionOf(network, id) ?? {};
  const rows = Math.max(Object.keys(inputs).length, Object.keys(outputs).length);
  return (
    HEADER_HEIGHT + MESSAGE_HEIGHT + ROW_HEIGHT * (rows + Math.min(filesOf(network.modules[id]).length, 1))
  );
}

/** The length of the longest chain of modules that leads to each. */
function depthsOf(network: Network): Map<string, number> {
  const depths = new Map<string, number>();
  const depthOf = (id: string): number => {
    if (!depths.has(id)) {
      depths.set(id, 0); // Ends the search if the file holds a cycle.
      depths.set(id, Math.max(-1, ...feedersOf(network, id).map(depthOf)) + 1);
    }
    return depths.get(id) as number;
  };
  Object.keys(network.modules).forEach(depthOf);
  return depths;
}

/** A box, moved down until it is clear of the others. */
function clearOf(others: readonly Box[], { x, y, height }: Box): Box {
  const column = others.filter((other) => Math.abs(other.x - x) < NODE_WIDTH + GAP).sort((a, b) => a.y - b.y);
  for (const other of column)
    if (y < other.y + other.height + GAP && other.y < y + height + GAP) y = other.y + other.height + GAP;
  return { x, y, height };
}

/** Where each module is drawn: at its own position, or else to the right of those that feed it. */
export function placesOf(network: Network): Map<string, Place> {
  const boxes = new Map<string, Box>();
  for (const [id, { position }] of Object.entries(network.modules))
    if (position) boxes.set(id, { x: position[0], y: position[1], height: heightOf(network, id) });
  const left = boxes.size > 0 ? Math.min(...[...boxes.values()].map(({ x }) => x)) : 0;
  const depths = depthsOf(network);
  const depthOf = (id: string): number => depths.get(id) as number;
  const waiting = Object.keys(network.modules)
    .filter((id) => !boxes.has(id))
    .sort((a, b) => depthOf(a) - depthOf(b));
  const feeders = new Map(waiting.map((id) => [id, feedersOf(network, id)]));
  const placedFeeders = (id: string): Box[] =>
    feeders.get(id)?.flatMap((feeder) => boxes.get(feeder) ?? []) ?? [];
  for (const id of waiting) {
    const from = placedFeeders(id);
    const x = from.length > 0 ? Math.max(...from.map((box) => box.x)) + COLUMN_PITCH : left;
    const y = from.length > 0 ? Math.min(...from.map((box) => box.y)) : 0;
    // A connection that passes this column on its way to a later one keeps a lane, or it would be hidden.
    const lanes = waiting
      .filter((later) => depthOf(later) > depthOf(id))
      .flatMap(placedFeeders)
      .filter((box) => box.x < x)
      .map((box) => ({ x, y: box.y + HEADER_HEIGHT, height: 0 }));
    boxes.set(id, clearOf([...boxes.values(), ...lanes], { x, y, height: heightOf(network, id) }));
  }
  return new Map([...boxes].map(([id, { x, y }]) => [id, [x, y]]));
}

/** Stores every module's place, so that none jumps at the next change; those in `moved` get new ones. */
export function pinPlaces(network: Network, moved: ReadonlyMap<string, Place> = new Map()): Network {
  let pinned = network;
  for (const [id, [x, y]] of new Map([...placesOf(network), ...moved]))
    pinned = changeModule(pinned, id, (used) => ({ ...used, position: [Math.round(x), Math.round(y)] }));
  return pinned;
}

/** Lays all modules out afresh. */
export function tidy(network: Network): Network {
  return pinPlaces({
    ...network,
    modules: mapValues(network.modules, (used) => withKey(used, 'position', undefined)),
  });
}
