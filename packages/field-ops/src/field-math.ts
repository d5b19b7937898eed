import type { Field } from '@fieldloom/core';
import { checkChoice, checkField } from '@fieldloom/core/internal';
import { prepare, type ExpressionOptions } from './expression/evaluate.js';
import { parseExpressions } from './expression/parse.js';
import { inferLocation } from './expression/scope.js';

/** Options of {@link fieldMath}. */
export interface FieldMathOptions extends ExpressionOptions {
  /** Where the result lies. Default: on cells if a cell array is named, else on nodes. */
  readonly location?: 'node' | 'cell';
  /** Drop the field's other arrays. */
  readonly only?: boolean;
}

/**
 * Adds an array worked out from the field's arrays, the world coordinates `x`, `y`, `z` and the time `t`.
 * It comes first, so that it is the default array, and replaces any of its name (by default `result`).
 * It is float32 if every array named fits that type, and otherwise float64.
 *
 * @example
 * fieldMath(field, { expression: 'sqrt(u^2 + v^2)', name: 'speed' });
 */
export function fieldMath(field: Field, options: FieldMathOptions): Field {
  const terms = parseExpressions(options.expression);
  checkField(field);
  const { name = 'result', location = inferLocation(field, terms), only, time, onWarning } = options;
  checkChoice('location', location, ['node', 'cell']);
  const { usesTime, run } = prepare(field, location, terms, { ...options, name });
  if (usesTime && time === undefined)
    onWarning?.({
      code: 'assumed',
      message: 'The field has no time, so t is 0. Set it with --time (the time option).',
    });
  const results = run();
  const kept = only ? { ...field, nodeArrays: [], cellArrays: [] } : field;
  const side = location === 'node' ? 'nodeArrays' : 'cellArrays';
  const others = kept[side].filter((array) => results.every((result) => result.name !== array.name));
  return { ...kept, [side]: [...results, ...others] };
}
