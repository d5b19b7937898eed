import { checkChoice, optionError } from '@fieldloom/core/internal';

/** The outputs that a caller asks for, checked; by default all. */
export function wantedOutputs<Name extends string>(
  outputs: readonly Name[] | undefined,
  all: readonly Name[],
): readonly Name[] {
  if (outputs === undefined) return all;
  if (!Array.isArray(outputs))
    throw optionError('outputs', outputs, `a list of names from ${all.join(', ')}`);
  return outputs.map((name: Name) => checkChoice('each of outputs', name, all));
}
