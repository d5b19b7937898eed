import {
  FieldloomError,
  type DataArray,
  type Field,
  type Limits,
  type NumericArray,
  type ReadResult,
  type UnstructuredGrid,
  type Warning,
} from '@fieldloom/core';
import {
  checkPayload,
  checkSize,
  copyStrided,
  counted,
  decodeText,
  decodeValues,
} from '@fieldloom/core/internal';
import {
  blockBytes,
  HEADER_BYTES,
  LABEL_BYTES,
  readBinaryHeader,
  type BinaryHeader,
} from './binary-header.js';
import { cellKinds, FIRST_ORDER_KINDS } from './cell-kinds.js';
import { labelOf } from './labels.js';
import { buildMesh, meshField, type CellList } from './mesh.js';

/** A file whose length has been checked against its header. */
interface BinaryFile extends BinaryHeader {
  readonly bytes: Uint8Array;
  readonly limits: Limits | undefined;
}

function numbersAt(file: BinaryFile, offset: number, type: 'int32' | 'float32', count: number): NumericArray {
  checkSize(4 * count, 'an array of the mesh', file.limits);
  return decodeValues(file.bytes.subarray(offset), type, count, file.order);
}

function readCells(file: BinaryFile): CellList {
  const { nodes, cells, links } = file;
  const linksOffset = HEADER_BYTES + 16 * cells;
  const table = numbersAt(file, HEADER_BYTES, 'int32', 4 * cells);
  const listed = numbersAt(file, linksOffset, 'int32', links);
  const list = {
    ids: new Int32Array(cells),
    materials: new Int32Array(cells),
    codes: new Uint8Array(cells),
    connectivity: new Uint32Array(links),
  };
  let used = 0;
  for (let i = 0; i < cells; i++) {
    const id = table[4 * i];
    const size = table[4 * i + 2];
    const code = table[4 * i + 3];
    if (code < 0 || code >= FIRST_ORDER_KINDS || cellKinds[code].places.length !== size)
      throw new FieldloomError(
        'bad-file',
        `cell ${id} has type ${code} and ${counted(size, 'node')}, which fits no kind of cell.`,
        { offset: HEADER_BYTES + 16 * i },
      );
    if (used + size > links)
      throw new FieldloomError('bad-file', `the cells need more than the ${links} node numbers declared.`, {
        offset: HEADER_BYTES + 16 * i,
      });
    const { places } = cellKinds[code];
    for (let k = 0; k < size; k++) {
      const node = listed[used + k];
      if (node < 1 || node > nodes)
        throw new FieldloomError(
          'bad-file',
          `cell ${id} uses node ${node}, but the nodes run from 1 to ${nodes}.`,
          { offset: linksOffset + 4 * (used + k) },
        );
      list.connectivity[used + places[k]] = node - 1;
    }
    used += size;
    list.ids[i] = id;
    list.materials[i] = table[4 * i + 1];
    list.codes[i] = code;
  }
  return list;
}

/** The entries of a list of labels or units. Whatever was in the writer's memory follows the first NUL. */
function textsAt({ bytes }: BinaryFile, offset: number): string[] {
  const room = bytes.subarray(offset, offset + LABEL_BYTES);
  return decodeText(room.subarray(0, room.includes(0) ? room.indexOf(0) : undefined)).split('.');
}

function readBlock(file: BinaryFile, offset: number, total: number, count: number): DataArray[] {
  if (total === 0) return [];
  const [names, units] = [textsAt(file, offset), textsAt(file, offset + LABEL_BYTES)];
  const sizesOffset = offset + 2 * LABEL_BYTES;
  const [arrays, ...padded] = numbersAt(file, sizesOffset, 'int32', 1 + total);
  const sizes = padded.slice(0, arrays);
  if (sizes.length !== arrays || sizes.some((size) => size < 1) || sizes.reduce((a, b) => a + b, 0) !== total)
    throw new FieldloomError(
      'bad-file',
      `the sizes of the arrays do not add up to the ${counted(total, 'value')} declared.`,
      { offset: sizesOffset },
    );
  // The sizes, minima and maxima come before the values.
  let at = sizesOffset + 4 + 12 * total;
  return sizes.map((components, i) => {
    const values = numbersAt(file, at, 'float32', components * count);
    at += values.byteLength;
    return { ...labelOf(names[i] ?? '', units[i]), components, values };
  });
}

/** Reads a classic binary file of either byte order. */
export function readBinary(
  bytes: Uint8Array,
  limits: Limits | undefined,
): ReadResult<Field<UnstructuredGrid>> {
  if (bytes.length < HEADER_BYTES) checkPayload(bytes, HEADER_BYTES, 'the header of binary UCD');
  const file = { ...readBinaryHeader(bytes), bytes, limits };
  const { nodes, cells, links, nodeValues, cellValues } = file;
  const excess = checkPayload(
    bytes,
    file.length,
    `a mesh of ${counted(nodes, 'node')} and ${counted(cells, 'cell')}`,
  );
  const warnings: Warning[] = [];
  if (excess > 0) {
    const what = file.modelValues > 0 ? 'the model data' : `the last ${counted(excess, 'byte')} of the file`;
    warnings.push({ code: 'ignored', message: `did not read ${what}.` });
  }

  const pointsOffset = HEADER_BYTES + 16 * cells + 4 * links;
  const axes = numbersAt(file, pointsOffset, 'float32', 3 * nodes);
  const points = new Float32Array(3 * nodes);
  for (let axis = 0; axis < 3; axis++) copyStrided(axes, axis * nodes, 1, points, axis, 3, nodes);
  const dataOffset = pointsOffset + 12 * nodes;
  const mesh = buildMesh(points, readCells(file));
  const data = meshField(mesh, {
    nodeArrays: readBlock(file, dataOffset, nodeValues, nodes),
    cellArrays: readBlock(file, dataOffset + blockBytes(nodeValues, nodes), cellValues, cells),
  });
  return { data, warnings: [...mesh.warnings, ...warnings] };
}
