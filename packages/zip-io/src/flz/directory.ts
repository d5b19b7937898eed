import type { CellType, Step } from '@fieldloom/core';
import { arrayTypes, cellShapes, type ValueType } from '@fieldloom/core/internal';
import type { FieldOf } from '../packed-field.js';
import { JsonValue } from './json.js';

/** One stored array. Their bytes follow the directory in order, with no gaps. */
export interface ArrayEntry {
  readonly type: ValueType;
  readonly count: number;
  readonly codec: 'raw' | 'blocks';
  /** The length and the checksum of the stored bytes. */
  readonly size: number;
  readonly crc32: number;
}

/** A field whose arrays are positions in the list of entries. */
export type FieldOutline = FieldOf<number>;

/** What a file holds. */
export interface Directory {
  readonly arrays: readonly ArrayEntry[];
  readonly steps: readonly (Step & { readonly field: FieldOutline })[];
}

const valueTypes = Object.keys(arrayTypes) as ValueType[];

const numbers = (json: JsonValue): number[] => json.list((item) => item.number());

function parseEntry(json: JsonValue): ArrayEntry {
  const type = json.member('type').word(valueTypes);
  const codec = json.member('codec').word(['raw', 'blocks']);
  const [count, size, crc32] = ['count', 'size', 'crc32'].map((key) => json.member(key).count());
  if (codec === 'raw' && size !== count * arrayTypes[type].BYTES_PER_ELEMENT)
    json.member('size').refuse(`that of ${count} ${type} values`);
  return { type, count, codec, size, crc32 };
}

/** Takes the position of an entry, which must have one of these types. */
type Reference = (json: JsonValue) => number;

function referenceTo(entries: readonly ArrayEntry[], types: readonly ValueType[]): Reference {
  return (json) => {
    const index = json.count();
    if (index >= entries.length) json.refuse(`below ${entries.length}, the number of arrays`);
    if (!types.includes(entries[index].type)) json.refuse(`an array of ${types.join(' or ')}`);
    return index;
  };
}

function parseGrid(json: JsonValue, entries: readonly ArrayEntry[]): FieldOutline['grid'] {
  const floats = referenceTo(entries, ['float32', 'float64']);
  const indices = referenceTo(entries, ['uint32']);
  const kind = json.member('kind').word(['uniform', 'rectilinear', 'structured', 'unstructured']);
  if (kind === 'unstructured') {
    const cellSets = json.member('cellSets').list((set) => ({
      type: set.member('type').word(Object.keys(cellShapes) as CellType[]),
      connectivity: indices(set.member('connectivity')),
      ...set.optional('offsets', indices),
    }));
    return { kind, points: floats(json.member('points')), cellSets };
  }
  const dims = json.member('dims').list((size) => size.count());
  if (kind === 'rectilinear') return { kind, dims, axes: json.member('axes').list(floats) };
  if (kind === 'uniform')
    return { kind, dims, origin: numbers(json.member('origin')), spacing: numbers(json.member('spacing')) };
  return {
    kind,
    dims,
    points: floats(json.member('points')),
    ...json.optional('space', (space) => space.count()),
  };
}

function parseField(json: JsonValue, entries: readonly ArrayEntry[]): FieldOutline {
  const values = referenceTo(entries, valueTypes);
  const [nodeArrays, cellArrays] = ['nodeArrays', 'cellArrays'].map((key) =>
    json.member(key).list((array) => ({
      name: array.member('name').text(),
      ...array.optional('unit', (unit) => unit.text()),
      components: array.member('components').count(),
      values: values(array.member('values')),
      ...array.optional('role', (role) => role.word(['normals', 'colors', 'labels'] as const)),
    })),
  );
  return {
    grid: parseGrid(json.member('grid'), entries),
    nodeArrays,
    cellArrays,
    ...json.optional('transform', numbers),
    ...json.optional('nodeIds', values),
    ...json.optional('cellIds', values),
  };
}

/** A directory from its JSON. Members that this release does not know are passed over. */
export function parseDirectory(bytes: Uint8Array): Directory {
  const json = JsonValue.parse(bytes);
  // A later release names here any addition without which the data would be misread.
  json.optional('requires', (features) => features.list((feature) => feature.word([])));
  const arrays = json.member('arrays').list(parseEntry);
  const steps = json.member('steps').list((step) => ({
    ...step.optional('time', (time) => time.number()),
    ...step.optional('caption', (caption) => caption.text()),
    field: parseField(step.member('field'), arrays),
  }));
  if (steps.length === 0) json.member('steps').refuse('a list of at least one step');
  return { arrays, steps };
}
