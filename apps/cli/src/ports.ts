import { resolve } from 'node:path';
import {
  formatOfName,
  namedPorts,
  positionalPorts,
  portWord,
  savedPorts,
  STANDARD_STREAM,
  usageOf,
  type Job,
  type ModuleDescription,
  type PortTable,
} from '@fieldloom/catalog/internal';
import { counted, quote } from '@fieldloom/core/internal';
import type { ParsedWords } from './command.js';
import { usageError } from './failure.js';

/** Files by position: numbered ones take their places, and the others fill the gaps in order. */
function byPosition(
  { numbered }: ParsedWords,
  flag: 'i' | 'o',
  operands: readonly string[],
): (string | undefined)[] {
  const files: (string | undefined)[] = [];
  const given = numbered.filter((each) => each.flag === flag);
  for (const { position = flag === 'o' ? 1 : undefined, file } of given) {
    if (position === undefined) continue;
    if (position < 1 || position > 9999)
      throw usageError(`there is no -${flag}${position}: the first is -${flag}1.`);
    if (files[position - 1] !== undefined) throw usageError(`-${flag}${position} is given twice.`);
    files[position - 1] = file;
  }
  const loose =
    flag === 'o' ? [] : given.filter(({ position }) => position === undefined).map(({ file }) => file);
  let place = 0;
  for (const file of [...loose, ...operands]) {
    while (files[place] !== undefined) place++;
    files[place] = file;
  }
  return [...files];
}

function assign(
  module: ModuleDescription,
  table: PortTable,
  files: readonly (string | undefined)[],
  noun: 'input' | 'output',
): Record<string, string[]> {
  const usage = `Usage: fieldloom ${module.name} ${usageOf(module)}`;
  const ports = positionalPorts(table);
  if (files.length > ports.length && !ports.at(-1)?.[1].many) {
    throw usageError(
      `${module.name} has ${counted(ports.length, noun)}, so there is no place for ${quote(files.at(-1) ?? '')}. ${usage}`,
    );
  }
  const entries = ports.map(([name, port], i): [string, string[]] => {
    const taken = files.slice(i, port.many ? undefined : i + 1);
    const given = taken.filter((file) => file !== undefined);
    if (given.length === 0 && (noun === 'input' ? !port.optional : port.required)) {
      throw usageError(`the ${noun} ${portWord(name, port)} is missing. ${usage}`);
    }
    if (port.many && given.length < taken.length)
      throw usageError(`-${noun[0]}${i + taken.indexOf(undefined) + 1} is missing. ${usage}`);
    return [name, given];
  });
  return Object.fromEntries(entries);
}

/** Names made from the input's, for the outputs that have a suffix. They keep its format if that can be written. */
function derivedNames({ outputs }: ModuleDescription, input = STANDARD_STREAM): Record<string, string[]> {
  if (input === STANDARD_STREAM) return {};
  const known = formatOfName(input)?.writer ? /^(.*?)(\.[^.]+(?:\.gz)?)$/i.exec(input) : null;
  const [stem, extension] = known ? known.slice(1) : [input, '.xv'];
  return Object.fromEntries(
    Object.entries(outputs).flatMap(([name, { suffix }]) =>
      suffix ? [[name, [stem + suffix + extension]]] : [],
    ),
  );
}

/** The job that a module's command line asks for. */
export function jobOf(module: ModuleDescription, words: ParsedWords): Job {
  const inputs = assign(module, module.inputs, byPosition(words, 'i', words.operands), 'input');
  for (const [name] of namedPorts(module.inputs)) {
    if (typeof words.options[name] === 'string') inputs[name] = [words.options[name]];
  }
  if (
    Object.values(inputs)
      .flat()
      .filter((file) => file === STANDARD_STREAM).length > 1
  ) {
    throw usageError('standard input can stand for only one input.');
  }
  const saved = savedPorts(module.outputs);
  if (Object.keys(saved).length === 0 && words.numbered.some(({ flag }) => flag === 'o'))
    throw usageError(
      `${module.name} names its own result, so it takes no -o. Choose the folder with --output-dir.`,
    );
  const outputs = assign(module, saved, byPosition(words, 'o', []), 'output');
  if (Object.values(outputs).flat().length === 0)
    Object.assign(outputs, derivedNames(module, Object.values(inputs).flat()[0]));
  const names = Object.values(outputs).flat();
  const repeated = names.find((name, i) =>
    names.slice(0, i).some((earlier) => resolve(earlier) === resolve(name)),
  );
  if (repeated !== undefined) throw usageError(`two outputs would both go to ${quote(repeated)}.`);
  return { module, inputs, outputs, options: words.options };
}
