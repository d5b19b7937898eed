import { FieldloomError, type Field, type FloatArray, type Limits } from '@fieldloom/core';
import {
  channelsOf,
  checkSize,
  commonBounds,
  PLAIN_COLOR,
  toSceneMeshes,
  warnOfLabels,
  type Batch,
  type SceneColorOptions,
  type SceneMesh,
} from '@fieldloom/core/internal';
import { Document, Logger, WebIO, type Accessor, type Node, type Primitive } from '@gltf-transform/core';
import { checkSinglePrecision, isFarFromOrigin } from '../single-precision.js';

/** Options of {@link writeGlb}. */
export interface WriteGlbOptions extends SceneColorOptions {}

/** glTF's number for each kind of primitive. */
const modes = [
  ['triangles', 4],
  ['segments', 1],
  ['dots', 0],
] as const;

/** An sRGB byte as linear light, in which glTF gives colours. */
function toLinear(byte: number): number {
  return byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4;
}

function linearColors(colors: Int32Array): Float32Array {
  const table = Float32Array.from({ length: 256 }, (_, byte) => toLinear(byte));
  const result = new Float32Array(3 * colors.length);
  for (let i = 0; i < colors.length; i++)
    for (let c = 0; c < 3; c++) result[3 * i + c] = table[(colors[i] >> (16 - 8 * c)) & 255];
  return result;
}

function relativePoints(points: FloatArray, origin: readonly number[]): Float32Array {
  const result = new Float32Array(points.length);
  for (let i = 0; i < points.length; i++) result[i] = points[i] - origin[i % 3];
  return result;
}

function addPrimitive(document: Document, batch: Batch, origin: readonly number[]): Primitive {
  const root = document.getRoot();
  const buffer = root.listBuffers()[0] ?? document.createBuffer();
  const accessor = (type: 'SCALAR' | 'VEC3', values: Float32Array | Uint32Array): Accessor =>
    document.createAccessor('', buffer).setType(type).setArray(values);
  const { indices, points, normals, values } = batch;
  const [red, green, blue] = channelsOf(values ? 0xffffff : PLAIN_COLOR).map(toLinear);
  const name = values ? 'vertex colors' : 'plain';
  const material =
    root.listMaterials().find((each) => each.getName() === name) ??
    document
      .createMaterial(name)
      .setBaseColorFactor([red, green, blue, 1])
      .setMetallicFactor(0)
      .setRoughnessFactor(0.6)
      .setDoubleSided(true);
  const primitive = document
    .createPrimitive()
    .setMaterial(material)
    .setIndices(accessor('SCALAR', indices))
    .setAttribute('POSITION', accessor('VEC3', relativePoints(points, origin)));
  if (normals) primitive.setAttribute('NORMAL', accessor('VEC3', normals));
  if (values) primitive.setAttribute('COLOR_0', accessor('VEC3', linearColors(values)));
  return primitive;
}

function addNode(document: Document, source: SceneMesh): Node {
  const node = document.createNode(source.name);
  const used = modes.filter(([kind]) => source[kind].indices.length > 0);
  if (used.length === 0) return node;
  const box = commonBounds(used.map(([kind]) => source[kind].points));
  checkSinglePrecision(box, 'glTF');
  // A node's translation is text, and so keeps every digit of map coordinates.
  const [x, y, z] = box.map(([min, max]) => (isFarFromOrigin(box) ? (min + max) / 2 : 0));
  const mesh = document.createMesh(source.name);
  for (const [kind, mode] of used)
    mesh.addPrimitive(addPrimitive(document, source[kind], [x, y, z]).setMode(mode));
  return node.setMesh(mesh).setTranslation([x, y, z]);
}

function checkFileSize(meshes: readonly SceneMesh[], limits: Limits | undefined): void {
  const batches = meshes.flatMap((mesh) => modes.map(([kind]) => mesh[kind]));
  const numbers = batches.reduce(
    (sum, { indices, points, normals, values }) =>
      sum + indices.length + points.length + (normals?.length ?? 0) + 3 * (values?.length ?? 0),
    0,
  );
  // The header gives the file's length in 32 bits, whatever the limits allow.
  if (4 * numbers >= 2 ** 32)
    throw new FieldloomError('limit-exceeded', 'a glTF file holds at most 4 GiB, and this would be larger.');
  checkSize(4 * numbers, 'the glTF file', limits);
}

/**
 * Writes fields as binary glTF 2.0: a node for each, with normals and vertex colours, under a root that turns
 * z up into glTF's y up. Solid meshes and volumes give their outer faces.
 *
 * @example
 * writeFileSync('wing.glb', await writeGlb(wing, { array: 'pressure' }));
 */
export async function writeGlb(
  fields: Field | readonly Field[],
  options: WriteGlbOptions = {},
): Promise<Uint8Array> {
  const meshes = toSceneMeshes(fields, options);
  warnOfLabels(fields, 'glTF', options);
  checkFileSize(meshes, options.limits);
  const logger = new Logger(Logger.Verbosity.SILENT);
  const document = new Document().setLogger(logger);
  const upright = document.createNode('z up').setRotation([-Math.SQRT1_2, 0, 0, Math.SQRT1_2]);
  for (const mesh of meshes) upright.addChild(addNode(document, mesh));
  document.getRoot().setDefaultScene(document.createScene().addChild(upright));
  document.getRoot().getAsset().generator = 'Fieldloom';
  return new WebIO().setLogger(logger).writeBinary(document);
}
