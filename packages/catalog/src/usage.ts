import type { ModuleDescription, PortDescription, PortTable } from './module.js';
import { describeBounds, flagOf, type OptionDescription } from './options.js';

/** The ports that are given by position or by a numbered flag, in order. */
export function positionalPorts(ports: PortTable): [name: string, port: PortDescription][] {
  return Object.entries(ports).filter(([, port]) => !port.named);
}

/** The ports that are given by a flag of their name. */
export function namedPorts(ports: PortTable): [name: string, port: PortDescription][] {
  return Object.entries(ports).filter(([, port]) => port.named);
}

/** What stands for a port's file in a usage line. */
export function portWord(name: string, { many }: PortDescription): string {
  return flagOf(name).slice(2).toUpperCase() + (many ? '...' : '');
}

/** The outputs that can be saved under a name of the user's choice: all but paths. */
export function savedPorts(outputs: PortTable): PortTable {
  return Object.fromEntries(Object.entries(outputs).filter(([, { kind }]) => kind !== 'path'));
}

/** The flags that name a module's outputs, each with the word for its file. Paths, which come last, have none. */
export function outputFlags({ outputs }: ModuleDescription): string[] {
  const ports = Object.entries(savedPorts(outputs));
  return ports.map(([name, port], i) =>
    port.many ? '-o1 FILE -o2 FILE ...' : `-o${ports.length > 1 ? i + 1 : ''} ${portWord(name, port)}`,
  );
}

/** How a module's command is typed, after its name. */
export function usageOf(module: ModuleDescription): string {
  const inputs = positionalPorts(module.inputs).map(([name, port]) =>
    port.optional ? `[${portWord(name, port)}]` : portWord(name, port),
  );
  const prints = Object.values(module.outputs).every(({ kind }) => kind === 'figures');
  return [...inputs, ...(prints ? ['[--json]'] : outputFlags(module)), '[options]'].join(' ');
}

/** An option's flags and the place of its value, such as `-b, --band <n>`. */
export function optionSyntax(name: string, { kind, short, placeholder }: OptionDescription): string {
  const words = {
    number: 'number',
    integer: 'n',
    text: 'text',
    choice: 'word',
    numbers: 'a,b,...',
    texts: 'a,b,...',
  };
  return `${short ? `-${short}, ` : ''}${flagOf(name)}${kind === 'boolean' ? '' : ` <${placeholder ?? words[kind]}>`}`;
}

/** An option's summary, followed by its choices, bounds and default. */
export function optionHelp(option: OptionDescription): string {
  const synonymsOf = (choice: string): string[] =>
    Object.keys(option.synonyms ?? {}).filter(
      (word) => option.synonyms?.[word] === choice && /^\w+$/.test(word),
    );
  const notes = [
    option.choices?.map((choice) => [choice, ...synonymsOf(choice)].join(' or ')).join(', '),
    option.summary.includes('from 0') && option.max === undefined ? '' : describeBounds(option),
    option.repeatable ? 'may be repeated' : '',
    option.required ? 'required' : option.default === undefined ? '' : `default: ${String(option.default)}`,
  ].filter(Boolean);
  return option.summary + (notes.length > 0 ? ` (${notes.join('; ')})` : '');
}
