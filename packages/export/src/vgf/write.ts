import { FieldloomError, statistics, type Field } from '@fieldloom/core';
import {
  cellShapes,
  checkChoice,
  commonBounds,
  distinctNames,
  plainName,
  primitivesOf,
  quote,
  scaleValues,
  TextFile,
  toSceneParts,
  unitNormals,
  type Attribute,
  type ScenePart,
  type SceneValueOptions,
  type VertexSources,
} from '@fieldloom/core/internal';
import { writeCellSet } from './geometry.js';

/** Options of {@link writeVgf}. */
export interface WriteVgfOptions extends SceneValueOptions {
  /**
   * What a vertex holds besides its position: the field's normals, its values as texture coordinates, or nothing.
   * Default: `auto`, which takes the values, unless the field has normals and no array, component or scale is given.
   */
  readonly vertex?: 'auto' | 'normals' | 'texture' | 'position';
}

const MATERIALS = 'F_MATERIAL="cmap:A333333Dcccccc" B_MATERIAL=F_MATERIAL';

/** Six, or as many as keep seven digits of a small model. */
function decimalsFor({ name, points }: ScenePart): number {
  const box = commonBounds([points]);
  const farthest = Math.max(...box.flat().map(Math.abs));
  if (farthest >= 1e21)
    throw new FieldloomError(
      'bad-input',
      `${quote(name)} has a coordinate of ${farthest}, too large for VGF.`,
    );
  const size = Math.max(...box.map(([min, max]) => max - min)) || 1;
  return Math.min(Math.max(6, 6 - Math.floor(Math.log10(size))), 100);
}

function vertexSources(
  part: ScenePart,
  fractions: Attribute<Float32Array> | undefined,
  options: WriteVgfOptions,
): VertexSources<Float32Array> {
  const { vertex = 'auto', array, component, range, log, onWarning } = options;
  const { name, points, normals } = part;
  const wantsValues = fractions && (log || (array ?? component ?? range) !== undefined);
  if (normals && (vertex === 'normals' || (vertex === 'auto' && !wantsValues)))
    return { points, normals: unitNormals(normals, points, primitivesOf(part, 2, options).nodes) };
  if (fractions && (vertex === 'texture' || vertex === 'auto')) {
    if (statistics(fractions.values).count < fractions.values.length)
      onWarning?.({
        code: 'lossy',
        message: `Missing values of ${quote(name)} get the texture coordinate 0.`,
      });
    return { points, attribute: { ...fractions, values: fractions.values.map((fraction) => fraction || 0) } };
  }
  if (vertex === 'normals' || vertex === 'texture') {
    const message = `${quote(name)} has no ${vertex === 'normals' ? vertex : 'values'}, so it gets positions alone.`;
    onWarning?.({ code: 'ignored', message });
  }
  return { points };
}

/**
 * Writes fields as Division's VGF geometry: one `OBJECT`, with a `GEOGROUP` for each field. Solid meshes and
 * volumes give their outer faces.
 *
 * @example
 * writeFileSync('wing.vgf', writeVgf(wing, { array: 'pressure', names: ['wing'] }));
 */
export function writeVgf(fields: Field | readonly Field[], options: WriteVgfOptions = {}): Uint8Array {
  checkChoice('vertex', options.vertex ?? 'auto', ['auto', 'normals', 'texture', 'position']);
  const parts = toSceneParts(fields, options);
  const fractions = scaleValues(parts, options);
  const names = distinctNames(parts.map(({ name }) => plainName(name)));
  const file = new TextFile(options.limits);
  file.line('DIV-VIZ2\n// Written by Fieldloom.');
  file.line('HEADER ( VERSION=2:08 DATE=02:02:99 TIME=00:00 UNIT=m ) { }\nOBJECT ( NAME="scene" ) {');
  parts.forEach((part, i) => {
    const sources = vertexSources(part, fractions[i], options);
    const layout = sources.normals ? ' VERTEX=NORMALS' : sources.attribute ? ' VERTEX=2D_TEXTURE' : '';
    const group = { part, sources, decimals: decimalsFor(part) };
    const drawn = part.cellSets.filter(({ type }) => cellShapes[type].dimension > 0);
    if (drawn.length < part.cellSets.length)
      options.onWarning?.({
        code: 'lossy',
        message: `VGF has no points, so those of ${quote(part.name)} are left out.`,
      });
    file.line(`  GEOGROUP ( NAME="${names[i]}" ${MATERIALS}${layout} ) {`);
    for (const set of drawn) writeCellSet(file, group, set, options.limits);
    file.line('  }');
  });
  file.line('}\n// End of file.');
  return file.toBytes();
}
