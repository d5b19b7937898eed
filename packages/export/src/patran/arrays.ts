import type { DataArray } from '@fieldloom/core';
import { checkSize, distinctNames, type IdIndex } from '@fieldloom/core/internal';
import { CONSTRAINTS, loadKinds, type LoadKind, type LoadSet, type Model, type Reading } from './model.js';

/** The nodes or the cells of a mesh. */
export interface Places {
  readonly on: LoadKind['on'];
  readonly count: number;
  readonly index: IdIndex;
}

function setArrays(
  kind: LoadKind,
  set: LoadSet,
  suffix: string,
  places: Places,
  { cards }: Reading,
): DataArray[] {
  const components = kind.names.length === 1 ? 1 : 3;
  const stride = components * kind.names.length;
  return kind.names.flatMap((name, part) => {
    let values: Float64Array | undefined;
    set.ids.forEach((id, packet) => {
      const place = places.index.find(id);
      if (place < 0) {
        const owner = `${places.on === 'node' ? 'node' : 'element'} ${id}`;
        throw cards.error(
          `a ${name} is given for ${owner}, which the file does not define.`,
          set.offsets[packet],
        );
      }
      for (let c = 0; c < components; c++) {
        const value = set.values[packet * stride + part * components + c];
        if (Number.isNaN(value)) continue;
        values ??= new Float64Array(places.count * components).fill(NaN);
        const at = place * components + c;
        values[at] = kind.adds ? (values[at] || 0) + value : value;
      }
    });
    return values ? [{ name: name + suffix, components, values }] : [];
  });
}

/** How many components are given at each node, in the set that gives most. Unlike a magnitude, it is never NaN. */
function constraintCounts(sets: readonly DataArray[][], nodes: number): DataArray {
  const values = new Uint8Array(nodes).map((_, node) =>
    sets.reduce((most, arrays) => {
      let count = 0;
      for (const array of arrays)
        for (let c = 0; c < 3; c++) count += Number(!Number.isNaN(array.values[3 * node + c]));
      return Math.max(most, count);
    }, 0),
  );
  return { name: CONSTRAINTS, components: 1, values };
}

/** The loads as arrays, with NaN where none is given. Where a kind has several sets, names end in their numbers. */
export function loadArrays(model: Model, places: Places, reading: Reading): DataArray[] {
  return loadKinds.flatMap((kind, i) => {
    if (kind.on !== places.on) return [];
    const sets = [...model.loads[i]].sort(([a], [b]) => a - b);
    checkSize(24 * places.count * sets.length, `the ${kind.names[0]} sets`, reading.limits);
    const arrays = sets.map(([number, set]) =>
      setArrays(kind, set, sets.length > 1 ? `_${number}` : '', places, reading),
    );
    const counts = kind.constrains && arrays.length > 0 ? [constraintCounts(arrays, places.count)] : [];
    return [...counts, ...arrays.flat()];
  });
}

/**
 * For each named component that has members among `count` places, an array that is 1 there and 0 elsewhere.
 * `find` gives a member's place, or -1.
 */
export function componentArrays(
  { components }: Model,
  count: number,
  find: (kind: number, id: number) => number,
  { limits }: Reading,
): DataArray[] {
  const arrays: DataArray[] = [];
  for (const { name, members } of components) {
    let values: Uint8Array | undefined;
    for (let i = 0; i < members.length; i += 2) {
      const place = find(members[i], members[i + 1]);
      if (place < 0) continue;
      if (!values) checkSize(count * (arrays.length + 1), 'the named components', limits);
      values ??= new Uint8Array(count);
      values[place] = 1;
    }
    if (values) arrays.push({ name, components: 1, values });
  }
  return arrays;
}

/** The arrays, with repeated names numbered. */
export function namedApart(arrays: readonly DataArray[]): DataArray[] {
  return distinctNames(arrays.map(({ name }) => name)).map((name, i) => ({ ...arrays[i], name }));
}
