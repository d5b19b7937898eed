import type { CellType, DataArray, Field } from '@fieldloom/core';
import { cellShapes, solidShapes } from '@fieldloom/core/internal';

/** A place in steps of the lattice: x along the base, y across, z up the wall. */
type Place = readonly [number, number, number];

interface Cell {
  readonly type: CellType;
  readonly corners: readonly Place[];
  readonly material: number;
}

const [LENGTH, WIDTH, HEIGHT, THICKNESS] = [16, 18, 12, 2];
/** Millimetres in a step. */
const STEP = 5;
const HOLE_RADIUS = 2;
/** The rib's sloping face is where x + z has this value. */
const RIB_REACH = 13;

/** The offset from the axis of the nearest bolt hole. */
function fromHole([x, y, z]: Place): Place {
  const across = y - (y < WIDTH / 2 ? 4 : WIDTH - 4);
  return x > z ? [x - 11, across, 0] : [0, across, z - 8];
}

/** How many rings of the lattice lie between a place and the axis of its hole. */
const ring = (place: Place): number => Math.max(...fromHole(place).map(Math.abs));

/** Where a place lies once the square holes are drawn round. */
function position(place: Place): number[] {
  const offset = fromHole(place);
  const rounding = ring(place) === HOLE_RADIUS ? 1 : ring(place) === HOLE_RADIUS + 1 ? 0.45 : 0;
  const pull = rounding && rounding * (1 - ring(place) / Math.hypot(...offset));
  return place.map((steps, axis) => STEP * (steps - pull * offset[axis]));
}

/** The cells that fill one box of the lattice. */
function cellsAt(x: number, y: number, z: number): Cell[] {
  const box = [0, 1].flatMap((k) =>
    [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ].map(([i, j]): Place => [x + i, y + j, z + k]),
  );
  const centre: Place = [x + 0.5, y + 0.5, z + 0.5];
  const pick = (corners: readonly number[]): Place[] => corners.map((corner) => box[corner]);
  if (x >= THICKNESS && z >= THICKNESS) {
    if (Math.abs(centre[1] - WIDTH / 2) > 1 || x + z >= RIB_REACH) return [];
    const sloping = x + z === RIB_REACH - 1;
    return [
      sloping
        ? { type: 'wedge', corners: pick([0, 1, 4, 3, 2, 7]), material: 2 }
        : { type: 'hexahedron', corners: box, material: 2 },
    ];
  }
  if (ring(centre) < HOLE_RADIUS) return [];
  if (x < LENGTH - 1) return [{ type: 'hexahedron', corners: box, material: 1 }];
  // The tip is refined: a pyramid on each face of the box, and two tetrahedra on the free one.
  return (solidShapes.hexahedron?.faces ?? []).flatMap((face): Cell[] => {
    const [a, b, c, d] = pick(face).reverse();
    if (a[0] < LENGTH || c[0] < LENGTH)
      return [{ type: 'pyramid', corners: [a, b, c, d, centre], material: 1 }];
    return [
      [a, b, c],
      [a, c, d],
    ].map((base) => ({ type: 'tetra', corners: [...base, centre], material: 1 }));
  });
}

function sampled(
  name: string,
  unit: string,
  places: readonly number[][],
  value: (x: number, y: number, z: number) => number[],
): DataArray {
  const tuples = places.map(([x, y, z]) => value(x, y, z));
  return {
    name,
    unit,
    components: tuples[0].length,
    values: Float32Array.from(tuples.flat(), (each) => Number(each.toPrecision(5))),
  };
}

/** An angle bracket with four bolt holes and a rib of a second material, heated and loaded at its tip. */
export function bracket(): Field {
  const all = Array.from({ length: LENGTH * WIDTH * HEIGHT }, (_, i) =>
    cellsAt(i % LENGTH, Math.floor(i / LENGTH) % WIDTH, Math.floor(i / (LENGTH * WIDTH))),
  ).flat();
  const types = ['hexahedron', 'wedge', 'pyramid', 'tetra'] as const;
  const groups = types.map((type) => all.filter((cell) => cell.type === type));
  const cells = groups.flat();
  const places = new Map(cells.flatMap(({ corners }) => corners).map((place) => [String(place), place]));
  const numbers = new Map([...places.keys()].map((key, i) => [key, i]));
  const nodes = [...places.values()].map(position);
  const centres = cells.map(({ type, corners }) =>
    [0, 1, 2].map(
      (axis) => corners.reduce((sum, place) => sum + position(place)[axis], 0) / cellShapes[type].nodes,
    ),
  );
  const tip = STEP * LENGTH;
  return {
    grid: {
      kind: 'unstructured',
      points: Float32Array.from(nodes.flat()),
      cellSets: groups.map((group, i) => ({
        type: types[i],
        connectivity: Uint32Array.from(
          group.flatMap(({ corners }) => corners.map((place) => numbers.get(String(place)) as number)),
        ),
      })),
    },
    nodeArrays: [
      sampled('temperature', 'degC', nodes, (x, y, z) => [
        20 + 100 * Math.exp(-Math.hypot(x - tip, y - 30, z) / 60),
      ]),
      // The bending line of a cantilever.
      sampled('displacement', 'mm', nodes, (x, _, z) => {
        const s = x / tip;
        return [(3 * s * (2 - s) * (z - STEP)) / tip, 0, -s * s * (3 - s)];
      }),
    ],
    cellArrays: [
      sampled('stress', 'MPa', centres, (x, y, z) => [
        10 + 170 * Math.exp(-((Math.hypot(x - 15, z - 10) / 35) ** 2) - ((y - 45) / 70) ** 2),
      ]),
      { name: 'material', components: 1, values: Int32Array.from(cells, ({ material }) => material) },
    ],
  };
}
