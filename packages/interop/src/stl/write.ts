import type { Field, FloatArray } from '@fieldloom/core';
import {
  areaNormal,
  cellShapes,
  checkSize,
  commonBounds,
  encodeText,
  formatReal,
  plainName,
  primitivesOf,
  quote,
  TextFile,
  toSceneParts,
  viewOf,
  type SceneOptions,
  type ScenePart,
} from '@fieldloom/core/internal';
import { checkSinglePrecision, isFarFromOrigin } from '../single-precision.js';
import { FACET_BYTES, HEADER_BYTES } from './binary.js';

/** Options of {@link writeStl}. */
export interface WriteStlOptions extends SceneOptions {
  /** Write text, with a named `solid` for each field and every digit of the coordinates. Default: binary. */
  readonly ascii?: boolean;
}

interface Solid {
  readonly name: string;
  readonly points: FloatArray;
  readonly triangles: Uint32Array;
}

function toSolid(part: ScenePart, options: WriteStlOptions): Solid {
  const { name, points, cellSets } = part;
  if (cellSets.some(({ type }) => cellShapes[type].dimension < 2)) {
    const message = `STL holds only triangles, so the lines and points of ${quote(name)} are left out.`;
    options.onWarning?.({ code: 'lossy', message });
  }
  return { name: plainName(name), points, triangles: primitivesOf(part, 2, options).nodes };
}

/** Writes the unit normal of the triangle that starts at `at`; zeros if it has no area. */
function facetNormal({ points, triangles }: Solid, at: number, normal: Float64Array): void {
  areaNormal(points, triangles[at], triangles[at + 1], triangles[at + 2], normal);
  const length = Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
  for (let axis = 0; axis < 3; axis++) normal[axis] = Math.fround(normal[axis] / length) || 0;
}

function writeAscii(solids: readonly Solid[], { limits }: WriteStlOptions): Uint8Array {
  const file = new TextFile(limits);
  const normal = new Float64Array(3);
  const triple = (values: FloatArray, at: number, single: boolean): string =>
    `${formatReal(values[at], single)} ${formatReal(values[at + 1], single)} ${formatReal(values[at + 2], single)}`;
  for (const solid of solids) {
    const { name, points, triangles } = solid;
    const single = points.BYTES_PER_ELEMENT === 4;
    file.line(`solid ${name}`);
    for (let at = 0; at < triangles.length; at += 3) {
      facetNormal(solid, at, normal);
      file.line(`  facet normal ${triple(normal, 0, true)}\n    outer loop`);
      for (let i = at; i < at + 3; i++) file.line(`      vertex ${triple(points, 3 * triangles[i], single)}`);
      file.line('    endloop\n  endfacet');
    }
    file.line(`endsolid ${name}`);
  }
  return file.toBytes();
}

function writeBinary(solids: readonly Solid[], { limits, onWarning }: WriteStlOptions): Uint8Array {
  const box = commonBounds(solids.map(({ points }) => points));
  checkSinglePrecision(box, 'binary STL');
  if (isFarFromOrigin(box) && solids.some(({ points }) => points.BYTES_PER_ELEMENT > 4)) {
    const message =
      'The model is far from the origin, so binary STL keeps few of its digits. ASCII keeps them all.';
    onWarning?.({ code: 'lossy', message });
  }
  const count = solids.reduce((sum, { triangles }) => sum + triangles.length / 3, 0);
  checkSize(HEADER_BYTES + FACET_BYTES * count, 'the STL file', limits);
  const bytes = new Uint8Array(HEADER_BYTES + FACET_BYTES * count);
  const view = viewOf(bytes);
  bytes.set(encodeText('Binary STL written by Fieldloom'.padEnd(HEADER_BYTES - 4)));
  view.setUint32(HEADER_BYTES - 4, count, true);
  const normal = new Float64Array(3);
  let offset = HEADER_BYTES;
  for (const solid of solids) {
    const { points, triangles } = solid;
    for (let at = 0; at < triangles.length; at += 3, offset += FACET_BYTES) {
      facetNormal(solid, at, normal);
      for (let axis = 0; axis < 3; axis++) {
        view.setFloat32(offset + 4 * axis, normal[axis], true);
        for (let corner = 0; corner < 3; corner++)
          view.setFloat32(
            offset + 12 * (corner + 1) + 4 * axis,
            points[3 * triangles[at + corner] + axis],
            true,
          );
      }
    }
  }
  return bytes;
}

/**
 * Writes the surfaces of fields as STL triangles, without their arrays. Solid meshes and volumes give their
 * outer faces, which look outward.
 *
 * @example
 * writeFileSync('bracket.stl', writeStl(mesh));
 */
export function writeStl(fields: Field | readonly Field[], options: WriteStlOptions = {}): Uint8Array {
  const solids = toSceneParts(fields, options).map((part) => toSolid(part, options));
  return (options.ascii ? writeAscii : writeBinary)(solids, options);
}
