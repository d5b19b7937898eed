import type { Limits, Warning } from '@fieldloom/core';
import type { Cards } from './cards.js';
import type { Shape } from './shapes.js';

/** A kind of packet that puts values on a node or an element. */
export interface LoadKind {
  readonly type: number;
  readonly on: 'node' | 'cell';
  /** One array of scalars, or two of vectors: along the axes and about them. */
  readonly names: readonly string[];
  /** Whether two packets for one node add up, rather than the later replace the earlier. */
  readonly adds?: boolean;
  /** Whether it fixes degrees of freedom. */
  readonly constrains?: boolean;
}

/** The loads that become arrays. */
export const loadKinds: readonly LoadKind[] = [
  { type: 10, on: 'node', names: ['temperature'] },
  { type: 11, on: 'cell', names: ['temperature'] },
  { type: 8, on: 'node', names: ['displacement', 'rotation'], constrains: true },
  { type: 7, on: 'node', names: ['force', 'moment'], adds: true },
];

/** The name of the array that counts each node's given displacements and rotations. */
export const CONSTRAINTS = 'constraints';

/** Numbered packets of one type. */
export interface Entities {
  readonly ids: number[];
  /** Where in the file each is, for messages. */
  readonly offsets: number[];
}

/** The packets of one kind of load in one set. */
export interface LoadSet extends Entities {
  /** One value for each packet, or six, with NaN for those that it does not give. */
  readonly values: number[];
}

/** A point, a curve or a patch. */
export interface GeometricEntity {
  readonly id: number;
  /** Hermite coefficients: 1, 4 or 16 for x, then as many for y and for z. */
  readonly coefficients: Float64Array;
}

/** The packets of a file, with ids not yet looked up. */
export interface Model {
  title: string;
  summary: string;
  /** The counts that the summary gives. */
  announced: { nodes: number; elements: number };
  /** Whether any load is given along the axes of a local frame. */
  localFrames: boolean;
  /** Whether any load lists values for the components that its flags leave out. */
  unflaggedValues: boolean;
  readonly nodes: Entities & {
    readonly coordinates: number[];
    /** Where in the file a card has fewer than three coordinates. */
    readonly shortCards: number[];
  };
  readonly elements: Entities & {
    readonly shapes: Shape[];
    readonly properties: number[];
    readonly configurations: number[];
    readonly nodeIds: number[];
    /** Where each element starts in `nodeIds`, and lastly where the last one ends. */
    readonly starts: number[];
  };
  /** `members` holds a kind and an id for each member. */
  readonly components: { readonly name: string; readonly members: number[] }[];
  /** For each of `loadKinds`, its sets by number. */
  readonly loads: Map<number, LoadSet>[];
  readonly geometry: Record<'point' | 'curve' | 'patch', GeometricEntity[]>;
  /** The types of the packets that were passed over. */
  readonly skipped: Set<number>;
}

/** The surroundings in which a model becomes a field. */
export interface Reading {
  readonly cards: Cards;
  readonly limits: Limits | undefined;
  readonly warn: (code: Warning['code'], message: string) => void;
}

/** A model with nothing in it. */
export function emptyModel(): Model {
  return {
    title: '',
    summary: '',
    announced: { nodes: 0, elements: 0 },
    localFrames: false,
    unflaggedValues: false,
    nodes: { ids: [], offsets: [], coordinates: [], shortCards: [] },
    elements: {
      ids: [],
      offsets: [],
      shapes: [],
      properties: [],
      configurations: [],
      nodeIds: [],
      starts: [0],
    },
    components: [],
    loads: loadKinds.map(() => new Map<number, LoadSet>()),
    geometry: { point: [], curve: [], patch: [] },
    skipped: new Set(),
  };
}
