import type { Limits } from '@fieldloom/core';
import {
  cellShapes,
  cellStart,
  cellSetSize,
  cutCells,
  placePrimitives,
  toBatch,
  wholeCells,
  type Batch,
  type NumberedCells,
  type Primitives,
  type ScenePart,
  type TextFile,
  type VertexSources,
} from '@fieldloom/core/internal';

/** A `GEOGROUP` in the making. */
export interface Group {
  readonly part: ScenePart;
  /** At most one of normals and texture coordinates. */
  readonly sources: VertexSources<Float32Array>;
  /** Of coordinates. */
  readonly decimals: number;
}

/** A vertex in braces, with as many numbers as its group declares. */
function vertexText(
  { points, normals }: VertexSources<Float32Array>,
  i: number,
  decimals: number,
  t?: number,
): string {
  const triple = (values: ArrayLike<number>, digits: number): string =>
    `${values[3 * i].toFixed(digits)}, ${values[3 * i + 1].toFixed(digits)}, ${values[3 * i + 2].toFixed(digits)}`;
  const extra = normals ? `, ${triple(normals, 6)}` : t === undefined ? '' : `, ${t.toFixed(6)}`.repeat(2);
  return `        { ${triple(points, decimals)}${extra} }`;
}

function writeNode(file: TextFile, { sources, decimals }: Group, node: number, cell: number): void {
  const { attribute } = sources;
  file.line(vertexText(sources, node, decimals, attribute?.values[attribute.onCells ? cell : node]));
}

function writePolygons(file: TextFile, { sources, decimals }: Group, faces: Primitives): void {
  if (faces.cells.length === 0) return;
  const { corners } = faces;
  const pool: Batch<Float32Array> = toBatch(faces, sources);
  file.line('    PMESH {\n      VERTEX_POOL {');
  for (let i = 0; i < pool.points.length / 3; i++) file.line(vertexText(pool, i, decimals, pool.values?.[i]));
  file.line(`      }\n      CONNECTION_LIST ${corners === 3 ? '' : `( PCOUNT=${corners} ) `}{`);
  for (let at = 0; at < pool.indices.length; at += corners)
    file.line(`        { ${pool.indices.subarray(at, at + corners).join(', ')} }`);
  file.line('      }\n    }');
}

function writeStrips(file: TextFile, group: Group, set: NumberedCells): void {
  for (let cell = 0; cell < cellSetSize(set); cell++) {
    const nodes = set.connectivity.subarray(cellStart(set, cell), cellStart(set, cell + 1));
    if (nodes.length < 3) continue;
    file.line('    POLYSTRIP {');
    for (const node of nodes) writeNode(file, group, node, set.firstCell + cell);
    file.line('    }');
  }
}

/** A `LINE` for each unbroken run of a cell's segments. */
function writeLines(file: TextFile, group: Group, { nodes, cells }: Primitives): void {
  const continues = (i: number): boolean => cells[i] === cells[i - 1] && nodes[2 * i] === nodes[2 * i - 1];
  cells.forEach((cell, i) => {
    if (!continues(i)) {
      file.line('    LINE ( THICKNESS=5 ) {');
      writeNode(file, group, nodes[2 * i], cell);
    }
    writeNode(file, group, nodes[2 * i + 1], cell);
    if (!continues(i + 1)) file.line('    }');
  });
}

/** Writes a set of lines or faces as the constructs that suit it best. */
export function writeCellSet(file: TextFile, group: Group, set: NumberedCells, limits?: Limits): void {
  const { part } = group;
  const { dimension } = cellShapes[set.type];
  if (set.type === 'triangle-strip' && !part.mirrored && !part.missing) return writeStrips(file, group, set);
  const cut = set.type === 'quad' ? wholeCells(set) : cutCells([set], dimension, part.points, limits);
  (dimension === 1 ? writeLines : writePolygons)(file, group, placePrimitives(part, cut));
}
