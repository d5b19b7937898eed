import type { DataArray, Field, NumericArray } from '@fieldloom/core';
import { integerRange } from './card-writer.js';
import { CONSTRAINTS, loadKinds, type LoadKind } from './model.js';

/** One set of loads: an array of scalars, or the vectors along the axes and about them. */
export interface LoadArrays {
  readonly kind: LoadKind;
  readonly set: number;
  readonly parts: (DataArray | undefined)[];
}

/** What becomes of each array of a field. */
export interface ArrayPlan {
  readonly properties?: NumericArray;
  readonly configurations?: NumericArray;
  readonly loads: LoadArrays[];
  /** For each name, the arrays of 0 and 1 that mark its nodes and its cells. */
  readonly components: Map<string, Partial<Record<LoadKind['on'], NumericArray>>>;
  readonly leftOut: string[];
}

/** Whether a value can be written as an integer of at least `min`. */
export function fitsColumns(value: number, min: number = integerRange[0]): boolean {
  return Number.isInteger(value) && value >= min && value <= integerRange[1];
}

/** Puts an array into its set of loads. False if its name or its size suits none. */
function claimLoad(array: DataArray, on: LoadKind['on'], loads: LoadArrays[]): boolean {
  const [, name = '', number = '1'] = /^([a-z]+)(?:_(\d{1,8}))?$/.exec(array.name.toLowerCase()) ?? [];
  const kind = loadKinds.find((each) => each.on === on && each.names.includes(name));
  if (!kind || (kind.names.length === 1 ? array.components !== 1 : array.components > 3)) return false;
  let load = loads.find((each) => each.kind === kind && each.set === Number(number));
  if (!load) loads.push((load = { kind, set: Number(number), parts: kind.names.map(() => undefined) }));
  return (load.parts[kind.names.indexOf(name)] ??= array) === array;
}

/** Sorts the arrays by what the format can make of them. */
export function planArrays({ nodeArrays, cellArrays }: Field): ArrayPlan {
  const labels = (wanted: string): DataArray | undefined =>
    cellArrays.find(
      ({ name, components, values }) =>
        name.toLowerCase() === wanted && components === 1 && values.every((value) => fitsColumns(value)),
    );
  const properties = labels('property') ?? labels('material');
  const configurations = labels('configuration');
  const plan: ArrayPlan = {
    properties: properties?.values,
    configurations: configurations?.values,
    loads: [],
    components: new Map(),
    leftOut: [],
  };
  const displaced = nodeArrays.some(({ name }) => /^(displacement|rotation)(_\d+)?$/.test(name));
  for (const on of ['node', 'cell'] as const) {
    for (const array of on === 'node' ? nodeArrays : cellArrays) {
      const { name, components, values, role } = array;
      if (role === 'normals' || array === properties || array === configurations) continue;
      if (name === CONSTRAINTS && displaced) continue; // The displacements say the same.
      if (claimLoad(array, on, plan.loads)) continue;
      const marks =
        !role &&
        components === 1 &&
        values.includes(1) &&
        values.every((value) => value === 0 || value === 1);
      const component = plan.components.get(name);
      if (marks && !component?.[on]) plan.components.set(name, { ...component, [on]: values });
      else plan.leftOut.push(name);
    }
  }
  return plan;
}
