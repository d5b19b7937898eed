import {
  cellCount,
  FieldloomError,
  nodeCount,
  type DataArray,
  type Field,
  type Limits,
  type NumericArray,
} from '@fieldloom/core';
import {
  checkSize,
  distinctNames,
  hostByteOrder,
  isLabels,
  transformNormals,
  valueTypeOf,
} from '@fieldloom/core/internal';
import { arrayElement, type OutputElement } from './document-writer.js';
import { stringElement } from './strings.js';

/** Cuts an array's values into the parts that make up the order of the file. */
export type Arrangement = (values: NumericArray, components: number) => NumericArray[];

const asTheyAre: Arrangement = (values) => [values];

function isNormals({ role, components }: DataArray): boolean {
  return role === 'normals' && components === 3;
}

function isRgbBytes({ role, components, values }: DataArray): boolean {
  return role === 'colors' && components === 3 && valueTypeOf(values) === 'uint8';
}

/** VTK finds arrays by name, so each needs its own, also once characters that XML forbids are replaced. */
function usableNames(names: readonly string[]): string[] {
  return distinctNames(
    names.map((name) =>
      name.trim() ? name.replace(/[^\P{Cc}\t\n\r]|[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD') : 'values',
    ),
  );
}

/** ParaView's filters take global ids only as VTK's own 64-bit id type. Here each id is two 32-bit words. */
function idElement(name: string, ids: NumericArray, arrange: Arrangement, limits?: Limits): OutputElement {
  if (!ids.every(Number.isSafeInteger)) return arrayElement(name, arrange(ids, 1));
  checkSize(8 * ids.length, 'the ids', limits);
  const words = new Int32Array(2 * ids.length);
  const low = hostByteOrder === 'little' ? 0 : 1;
  for (let i = 0; i < ids.length; i++) {
    words[2 * i + low] = ids[i];
    words[2 * i + 1 - low] = Math.floor(ids[i] / 2 ** 32);
  }
  const element = arrayElement(name, arrange(words, 2), 1, 'int64');
  return { ...element, attributes: { ...element.attributes, IdType: 1 } };
}

function groupElement(
  field: Field,
  on: 'node' | 'cell',
  arrange: Arrangement,
  limits?: Limits,
): OutputElement {
  const { grid, transform } = field;
  const [name, arrays, ids, count] =
    on === 'node'
      ? ['PointData', field.nodeArrays, field.nodeIds, nodeCount(grid)]
      : ['CellData', field.cellArrays, field.cellIds, cellCount(grid)];
  if (ids && ids.length !== count)
    throw new FieldloomError('bad-input', `the field has ${count} ${on}s, but ${ids.length} ${on} ids.`);
  const names = usableNames([...arrays.map((array) => array.name), `${on}_ids`]);
  const children = arrays.map((array, i): OutputElement => {
    if (on === 'node' && isLabels(array)) return stringElement(names[i], array);
    const { components, unit } = array;
    const values = transform && isNormals(array) ? transformNormals(array.values, transform) : array.values;
    const key = {
      name: 'InformationKey',
      attributes: { name: 'UNITS_LABEL', location: 'vtkDataArray' },
      text: unit,
    };
    return {
      ...arrayElement(names[i], arrange(values, components), components),
      children: unit ? [key] : [],
    };
  });
  if (ids) children.push(idElement(names[arrays.length], ids, arrange, limits));

  const first = (suits: (array: DataArray) => boolean): string | undefined => names[arrays.findIndex(suits)];
  const firstData = (min: number, max: number): string | undefined =>
    first(({ role, components }) => !role && components >= min && components <= max);
  const attributes = {
    // ParaView colours by the active scalars, and by their magnitude if they have several components.
    // With "Map Scalars" off, it shows three bytes as the colour that they are.
    Scalars: first(isRgbBytes) ?? firstData(1, 1) ?? firstData(2, 4),
    Vectors: firstData(3, 3),
    Normals: first(isNormals),
    GlobalIds: ids && names[arrays.length],
  };
  return { name, attributes, children };
}

/** The PointData and CellData elements of a field. */
export function dataElements(
  field: Field,
  limits: Limits | undefined,
  arrangeCells = asTheyAre,
): OutputElement[] {
  return [groupElement(field, 'node', asTheyAre, limits), groupElement(field, 'cell', arrangeCells, limits)];
}
