import type { CellSet } from '@fieldloom/core';
import type { Spines } from './tube-spines.js';

/** For each band of quads, the ring that it starts from. */
export function bandRings({ nodes, offsets, closed }: Spines): Uint32Array {
  const rings = new Uint32Array(nodes.length);
  let count = 0;
  closed.forEach((isLoop, spine) => {
    for (let ring = offsets[spine], end = offsets[spine + 1] - (isLoop ? 0 : 1); ring < end; ring++)
      rings[count++] = ring;
  });
  return rings.subarray(0, count);
}

/** The first and the last ring of each open spine. */
export function endRings({ offsets, closed }: Spines): Uint32Array {
  return Uint32Array.from(
    closed.flatMap((isLoop, spine) => (isLoop ? [] : [offsets[spine], offsets[spine + 1] - 1])),
  );
}

function writeBand(
  quads: Uint32Array,
  at: number,
  near: number,
  far: number,
  facets: number,
  shift: number,
): void {
  for (let facet = 0, opposite = shift; facet < facets; facet++, at += 4) {
    quads[at] = near + facet;
    quads[at + 1] = near + (facet + 1 < facets ? facet + 1 : 0);
    quads[at + 3] = far + opposite;
    opposite = opposite + 1 < facets ? opposite + 1 : 0;
    quads[at + 2] = far + opposite;
  }
}

/** The outward quads of `bands` bands. A loop's last band reaches its first ring `shifts[spine]` facets round. */
export function sideCells(
  { offsets, closed }: Spines,
  bands: number,
  facets: number,
  shifts: readonly number[],
): CellSet {
  const connectivity = new Uint32Array(4 * facets * bands);
  for (let spine = 0, band = 0; spine < closed.length; spine++) {
    const last = offsets[spine + 1] - 1;
    for (let ring = offsets[spine]; ring < last; ring++)
      writeBand(connectivity, 4 * facets * band++, facets * ring, facets * (ring + 1), facets, 0);
    if (closed[spine])
      writeBand(
        connectivity,
        4 * facets * band++,
        facets * last,
        facets * offsets[spine],
        facets,
        shifts[spine],
      );
  }
  return { type: 'quad', connectivity };
}

/** A polygon for each cap, whose vertices start at `first`. Caps look backwards and forwards in turn. */
export function capCells(first: number, caps: number, facets: number): CellSet {
  const connectivity = new Uint32Array(caps * facets).map((_, i) =>
    Math.floor(i / facets) % 2 === 1 ? first + i : first + i + facets - 1 - 2 * (i % facets),
  );
  return { type: 'polygon', connectivity, offsets: new Uint32Array(caps + 1).map((_, cap) => cap * facets) };
}
