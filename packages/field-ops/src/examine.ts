import type { Field } from '@fieldloom/core';
import { checkField, numberedArrays, printable, valueTypeOf, type ValueType } from '@fieldloom/core/internal';

/** What {@link examine} says of one array. */
export interface ExaminedArray {
  /** Counted from 1, as `compressArrays` takes it. */
  readonly number: number;
  readonly location: 'grid' | 'node' | 'cell' | 'connectivity';
  /** Absent for points and connectivity. */
  readonly name?: string;
  readonly type: 'int8' | 'uint8' | 'int16' | 'uint16' | 'int32' | 'uint32' | 'float32' | 'float64';
  /** Values in all, counting every component. */
  readonly length: number;
  readonly bytes: number;
}

/** The result of {@link examine}. */
export interface Examination {
  readonly arrays: readonly ExaminedArray[];
  /** The list as AVS's examine_field writes it, with no line end after the last line. */
  readonly text: string;
  /** Lines in `text`. */
  readonly rows: number;
}

/** AVS's `byte` is unsigned and its `char` signed. It has no other unsigned types, so those take C's names. */
const avsTypes: Readonly<Record<ValueType, string>> = {
  int8: 'char',
  uint8: 'byte',
  int16: 'short',
  uint16: 'unsigned short',
  int32: 'int',
  uint32: 'unsigned int',
  float32: 'float',
  float64: 'double',
};

function describeArray({ number, location, name = '?', type, length, bytes }: ExaminedArray): string[] {
  const size = bytes < 1024 ? `${bytes} bytes` : `${Math.floor(bytes / 1024)}kb`;
  const typeName = location === 'connectivity' ? 'int' : avsTypes[type];
  return ['', `${number} - ${printable(name)}`, `${typeName} [${length}], ${size}`];
}

/** Lists a field's arrays, numbered from 1: the grid's points, node data, cell data, connectivity. */
export function examine(field: Field): Examination {
  checkField(field);
  const arrays = numberedArrays(field).map(({ number, location, name, values }): ExaminedArray => ({
    number,
    location,
    ...(name === undefined ? {} : { name }),
    type: valueTypeOf(values),
    length: values.length,
    bytes: values.byteLength,
  }));
  const count = (where: ExaminedArray['location']): number =>
    arrays.filter(({ location }) => location === where).length;
  const lines = [
    `${arrays.length} arrays`,
    `(${count('grid')} gr, ${count('node')} nd, ${count('cell')} cd, ${count('connectivity')} co).`,
    ...arrays.flatMap(describeArray),
  ];
  return { arrays, text: lines.join('\n'), rows: lines.length };
}
