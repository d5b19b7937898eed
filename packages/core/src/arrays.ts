import { FieldloomError } from './errors.js';
import type { DataArray, Field } from './field.js';
import { checkSize, type Limits } from './options.js';
import {
  arrayTypes,
  commonType,
  componentOf,
  copyStrided,
  valueTypeOf,
  type NumericArray,
  type ValueType,
} from './values.js';
import { counted, printable, quote } from './wording.js';

/** An array's name, or its number from 0. */
export type ArraySelector = string | number;

/** The array that a selector means, if any: by name, by `name[unit]`, by number, then ignoring case. */
export function matchArray(arrays: readonly DataArray[], selector?: ArraySelector): DataArray | undefined {
  if (selector === undefined) return arrays.find((array) => array.role === undefined);
  if (typeof selector === 'number') return arrays[selector];
  const named = arrays.find(({ name, unit }) => name === selector || `${name}[${unit}]` === selector);
  if (named) return named;
  if (/^\d+$/.test(selector)) return arrays[Number(selector)];
  const alike = arrays.filter(({ name }) => name.toLowerCase() === selector.toLowerCase());
  return alike.length === 1 ? alike[0] : undefined;
}

/** The error for a selector that matches none of `arrays`. It lists them. */
export function noSuchArray(
  arrays: readonly DataArray[],
  selector: ArraySelector | undefined,
  noun: string,
): FieldloomError {
  const names = arrays
    .slice(0, 30)
    .map(({ name }, i) => `${i} ${printable(name)}`)
    .join(', ');
  const list = arrays.length === 0 ? '' : ` It has: ${names}${arrays.length > 30 ? ', ...' : ''}.`;
  const wanted = selector === undefined ? 'of data' : quote(String(selector));
  return new FieldloomError('bad-input', `the field has no ${noun} ${wanted}.${list}`);
}

/** A field's node array, by name or by number from 0; by default the first. Throws if there is none. */
export function nodeArray(field: Field, selector?: ArraySelector): DataArray {
  const array = matchArray(field.nodeArrays, selector);
  if (array) return array;
  const onCells = matchArray(field.cellArrays, selector);
  if (!onCells) throw noSuchArray(field.nodeArrays, selector, 'node array');
  throw new FieldloomError(
    'bad-input',
    `array ${quote(onCells.name)} lies on cells, but values on nodes are needed. cells-to-nodes moves it there.`,
  );
}

/** One value per tuple: the chosen component, or else the magnitude of a vector. Scalars are not copied. */
export function toScalars(array: DataArray, component?: number): DataArray {
  const { name, components, values } = array;
  if (array.role === 'labels')
    throw new FieldloomError('bad-input', `array ${quote(name)} holds text, not values.`);
  if (component !== undefined && !(Number.isInteger(component) && component >= 0 && component < components)) {
    const reason = `array ${quote(name)} has ${counted(components, 'component')}, numbered from 0, so no component ${component}.`;
    throw new FieldloomError('bad-input', reason);
  }
  if (components === 1) return array;
  const unit = array.unit ? { unit: array.unit } : {};
  if (component !== undefined) {
    return {
      name: `${name} ${component}`,
      ...unit,
      components: 1,
      values: componentOf(values, components, component),
    };
  }
  const magnitudes = new Float64Array(values.length / components);
  for (let i = 0; i < magnitudes.length; i++) {
    let sum = 0;
    for (let c = i * components; c < (i + 1) * components; c++) sum += values[c] * values[c];
    magnitudes[i] = Math.sqrt(sum);
  }
  return { name: `${name} magnitude`, ...unit, components: 1, values: magnitudes };
}

/** Arrays side by side in the first of `candidates` that holds them all exactly (else float64). */
export function interleaveArrays(
  arrays: readonly DataArray[],
  candidates: readonly ValueType[],
  limits?: Limits,
): { values: NumericArray; components: number } {
  const types = arrays.map(({ values }) => valueTypeOf(values));
  const type = commonType(types, candidates);
  if (arrays.length === 1 && types[0] === type) return arrays[0];
  const components = arrays.reduce((sum, array) => sum + array.components, 0);
  const count = arrays.length === 0 ? 0 : arrays[0].values.length / arrays[0].components;
  checkSize(count * components * arrayTypes[type].BYTES_PER_ELEMENT, 'the arrays side by side', limits);
  const values = new arrayTypes[type](count * components);
  let column = 0;
  for (const array of arrays) {
    for (let c = 0; c < array.components; c++)
      copyStrided(array.values, c, array.components, values, column++, components, count);
  }
  return { values, components };
}

/** Names made distinct by numbering the repeats: a, a_2, a_3. */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set(names);
  const uses = new Map<string, number>();
  return names.map((name) => {
    let use = (uses.get(name) ?? 0) + 1;
    while (use > 1 && taken.has(`${name}_${use}`)) use++;
    uses.set(name, use);
    return use === 1 ? name : `${name}_${use}`;
  });
}
