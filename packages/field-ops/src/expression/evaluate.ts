import {
  cellCount,
  FieldloomError,
  nodeCount,
  type DataArray,
  type Field,
  type NumericArray,
  type RunOptions,
} from '@fieldloom/core';
import {
  arrayTypes,
  checkChoice,
  checkFinite,
  checkSize,
  commonType,
  copyStrided,
  counted,
  optionError,
  quote,
  valueTypeOf,
} from '@fieldloom/core/internal';
import { compile } from './compile.js';
import type { Term } from './parse.js';
import { BLOCK, Program, type Vector } from './program.js';
import { Scope } from './scope.js';
import type { Location } from './sources.js';

/** What `fieldMath` and `sampleFunction` both take. */
export interface ExpressionOptions extends RunOptions {
  /** One expression for each component: a list, or one text with commas or semicolons between them. */
  readonly expression: string | readonly string[];
  /** The name of the result; or one name for each expression, which makes separate arrays. */
  readonly name?: string | readonly string[];
  readonly unit?: string;
  /** The value of `t`. Default: 0. */
  readonly time?: number;
  /** The type of the result. The arithmetic is always float64. */
  readonly type?: 'float32' | 'float64';
}

/** Expressions that have passed every check against a field. */
export interface Evaluation {
  readonly usesTime: boolean;
  readonly run: () => DataArray[];
}

const BLOCKS_PER_REPORT = 512;

/** The components of each array that is to be made. */
function groupByName(results: readonly Vector[], names: readonly string[]): readonly Vector[] {
  if (names.some((name) => typeof name !== 'string' || name === '') || new Set(names).size < names.length)
    throw optionError('name', names.join(), 'distinct names, none of them empty');
  if (names.length === 1) return [results.flat()];
  if (names.length === results.length) return results;
  const reason = `there are ${counted(names.length, 'name')} for ${counted(results.length, 'expression')}; give one name, or one for each.`;
  throw new FieldloomError('bad-option', reason);
}

function store(vector: Vector, values: NumericArray, start: number, count: number): void {
  const { length } = vector;
  if (length === 1) values.set(vector[0].block.subarray(0, count), start);
  else vector.forEach(({ block }, c) => copyStrided(block, 0, 1, values, start * length + c, length, count));
}

/** Binds parsed expressions to a field's nodes or cells. Nothing large is allocated until the result is run. */
export function prepare(
  field: Field,
  location: Location,
  terms: readonly Term[],
  options: Omit<ExpressionOptions, 'expression'> & Required<Pick<ExpressionOptions, 'name'>>,
): Evaluation {
  const { unit, time, limits, onProgress } = options;
  checkFinite('time', time ?? 0);
  const program = new Program();
  const scope = new Scope(program, field, location, options);
  const names = [options.name].flat();
  const vectors = groupByName(
    compile(terms, program, (token) => scope.lookUp(token)),
    names,
  );
  const inputTypes = [...scope.arrays.keys()].map(({ values }) => valueTypeOf(values));
  const { type = inputTypes.length > 0 ? commonType(inputTypes, ['float32']) : 'float64' } = options;
  const Result = arrayTypes[checkChoice('type', type, ['float32', 'float64'])];
  const total = location === 'node' ? nodeCount(field.grid) : cellCount(field.grid);
  vectors.forEach(({ length }, i) =>
    checkSize(total * length * Result.BYTES_PER_ELEMENT, `array ${quote(names[i])}`, limits),
  );
  const run = (): DataArray[] => {
    const results = vectors.map(({ length }) => new Result(total * length));
    for (let start = 0; start < total; start += BLOCK) {
      const count = Math.min(BLOCK, total - start);
      program.run(start, count);
      for (let i = 0; i < vectors.length; i++) store(vectors[i], results[i], start, count);
      if (start % (BLOCK * BLOCKS_PER_REPORT) === 0) onProgress?.((start + count) / total);
    }
    return results.map((values, i) => ({
      name: names[i],
      ...(unit ? { unit } : {}),
      components: vectors[i].length,
      values,
    }));
  };
  return { usesTime: scope.usesTime, run };
}
