/** A convex cell, described by its corners. */
export interface Polyhedron {
  /** x, y and z of each. */
  readonly corners: readonly (readonly number[])[];
  /** The two corners of each. */
  readonly edges: readonly (readonly number[])[];
  /** The corners of each face, anticlockwise as seen from outside. */
  readonly faces: readonly (readonly number[])[];
}

/** The triangles for each pattern of corners that reach the level; corner c is bit c of a pattern. */
export interface CaseTable {
  /** Where each pattern's triangles start in `edges`, and lastly its length. */
  readonly starts: Uint16Array;
  /** Three edge numbers per triangle, anticlockwise as seen from the side of lower values. */
  readonly edges: Uint8Array;
}

/** For each face, the edge that follows each of its corners. */
function edgesOfFaces({ edges, faces }: Polyhedron): number[][] {
  return faces.map((face) =>
    face.map((corner, i) =>
      edges.findIndex((edge) => edge.includes(corner) && edge.includes(face[(i + 1) % face.length])),
    ),
  );
}

/**
 * The closed paths, as lists of edges, in which the surface meets the cell's faces. On a face, each run of
 * inside corners is cut off on its own. That depends on the face alone, so two cells that share it agree,
 * whatever their shapes, and the surface has no cracks.
 */
function loopsOf(pattern: number, { faces }: Polyhedron, faceEdges: readonly number[][]): number[][] {
  const successor: number[] = [];
  faces.forEach((face, f) => {
    const inside = (i: number): boolean => ((pattern >> face[i % face.length]) & 1) === 1;
    for (let entry = 0; entry < face.length; entry++) {
      if (inside(entry) || !inside(entry + 1)) continue;
      let exit = entry + 1;
      while (inside(exit + 1)) exit++;
      successor[faceEdges[f][entry]] = faceEdges[f][exit % face.length];
    }
  });
  const loops: number[][] = [];
  for (let first = 0; first < successor.length; first++) {
    const loop: number[] = [];
    for (let edge = first; successor[edge] >= 0;) {
      loop.push(edge);
      const next = successor[edge];
      successor[edge] = -1;
      edge = next;
    }
    if (loop.length > 0) loops.push(loop);
  }
  return loops;
}

/**
 * What it costs to join the crossings of two edges: their distance. A join that lies in a face could
 * coincide with one of the neighbouring cell and pinch the surface, so it costs more than any other choice.
 */
function joinCosts({ corners, edges }: Polyhedron, faceEdges: readonly number[][]): number[][] {
  const middles = edges.map(([a, b]) => corners[a].map((value, axis) => (value + corners[b][axis]) / 2));
  return middles.map((from, a) =>
    middles.map((to, b) =>
      faceEdges.some((face) => face.includes(a) && face.includes(b))
        ? 1000
        : Math.hypot(...from.map((value, axis) => value - to[axis])),
    ),
  );
}

/** The cheapest triangles that fill the part of a loop from position `first` to position `last`. */
function fillLoop(
  loop: readonly number[],
  first: number,
  last: number,
  costs: readonly number[][],
): { cost: number; edges: number[] } {
  let best = { cost: last - first < 2 ? 0 : Infinity, edges: [] as number[] };
  for (let apex = first + 1; apex < last; apex++) {
    const before = fillLoop(loop, first, apex, costs);
    const after = fillLoop(loop, apex, last, costs);
    const cost = before.cost + after.cost + costs[loop[first]][loop[last]];
    if (cost < best.cost - 1e-9)
      best = { cost, edges: [loop[first], loop[apex], loop[last]].concat(before.edges, after.edges) };
  }
  return best;
}

/** Works out the marching table of a cell shape. */
export function buildCaseTable(cell: Polyhedron): CaseTable {
  const faceEdges = edgesOfFaces(cell);
  const costs = joinCosts(cell, faceEdges);
  const starts = new Uint16Array(2 ** cell.corners.length + 1);
  const edges: number[] = [];
  for (let pattern = 0; pattern < starts.length - 1; pattern++) {
    for (const loop of loopsOf(pattern, cell, faceEdges))
      edges.push(...fillLoop(loop, 0, loop.length - 1, costs).edges);
    starts[pattern + 1] = edges.length;
  }
  return { starts, edges: Uint8Array.from(edges) };
}
