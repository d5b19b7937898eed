import type { DataArray, Field, Limits, UnstructuredGrid } from '@fieldloom/core';
import { gatherTuples, type VectorArray } from '@fieldloom/core/internal';
import { Particle } from '../integrator.js';
import { LineBuilder } from '../line-builder.js';
import type { Snapshot, Swarm } from './swarm.js';

/** What frames are made from. It holds nothing of the time steps. */
export interface Recording {
  readonly swarm: Swarm;
  /** The number of each particle's seed. */
  readonly seeds: Int32Array;
  /** An empty array with the velocity's unit and type. */
  readonly vectors: VectorArray;
  readonly transform: Field['transform'];
  readonly dropStopped: boolean;
  readonly limits: Limits | undefined;
}

/** The particles that a frame shows, and their `stop` and `seed` arrays. */
function shownIn({ stops }: Snapshot, { seeds, dropStopped }: Recording): [Uint32Array, DataArray[]] {
  const shown = Uint32Array.from(stops.keys()).filter((i) => !dropStopped || stops[i] === 0);
  return [
    shown,
    [
      { name: 'stop', components: 1, values: gatherTuples(stops, 1, shown) },
      { name: 'seed', components: 1, values: gatherTuples(seeds, 1, shown) },
    ],
  ];
}

/** A vertex for each particle. */
export function particlesAt(recording: Recording, snapshot: Snapshot): Field<UnstructuredGrid> {
  const { swarm, vectors, transform, limits } = recording;
  const [shown, marks] = shownIn(snapshot, recording);
  const line = new LineBuilder(1, vectors, limits);
  const particle = new Particle();
  for (const i of shown) {
    swarm.recall(snapshot.heads[i], particle);
    line.add(particle);
  }
  const { grid, nodeArrays } = line.toField([]);
  return {
    grid: { ...grid, cellSets: [{ type: 'vertex', connectivity: grid.cellSets[0].connectivity }] },
    nodeArrays: [...nodeArrays, ...marks],
    cellArrays: [],
    ...(transform && { transform }),
  };
}

/** A polyline for each particle, from one moment to another. One that has not moved has its point twice. */
export function tailsBetween(recording: Recording, from: Snapshot, to: Snapshot): Field<UnstructuredGrid> {
  const { swarm, vectors, transform, limits } = recording;
  const [shown, marks] = shownIn(to, recording);
  const lines = new LineBuilder(shown.length, vectors, limits);
  const particle = new Particle();
  for (const i of shown) {
    for (let point = to.heads[i]; point >= from.heads[i]; lines.add(particle))
      point = swarm.recall(point, particle);
    if (lines.lineSize === 1) lines.add(particle);
    lines.reverseLine();
    lines.endLine();
  }
  return { ...lines.toField(marks), ...(transform && { transform }) };
}
