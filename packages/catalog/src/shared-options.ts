import { formats } from './formats/index.js';
import type { ModuleDescription, PortDescription } from './module.js';
import type { OptionTable } from './options.js';
import { formatsFor } from './save-file.js';

/** Options for files of any format. */
export const fileOptions = {
  step: { kind: 'integer', min: 0, summary: 'Which time step or frame to read, from 0' },
  inputFormat: {
    kind: 'text',
    placeholder: 'name',
    summary: 'Read this format, instead of going by the content',
  },
  format: { kind: 'text', placeholder: 'name', summary: 'Write this format, whatever the extension' },
  maxBytes: {
    kind: 'integer',
    min: 1,
    placeholder: 'bytes',
    summary: 'The most memory that one array may take; 2 GiB unless given',
  },
} as const;

function merged(tables: readonly (OptionTable | undefined)[]): OptionTable {
  return Object.fromEntries(tables.flatMap((table) => Object.entries(table ?? {})));
}

/** The options for reading files into these ports. */
export function readOptionsOf(ports: readonly Pick<PortDescription, 'format'>[]): OptionTable {
  const { step, inputFormat, maxBytes } = fileOptions;
  const tables = ports.flatMap((port): (OptionTable | undefined)[] => [
    port.format ? { step } : { step, inputFormat },
    ...formats.filter(({ name }) => (port.format ?? name) === name).map(({ reader }) => reader?.options),
  ]);
  return merged([...tables, { maxBytes }]);
}

/** The options for reading, writing and drawing that a module takes besides its own, which win where names clash. */
export function sharedOptionsOf(module: ModuleDescription): OptionTable {
  if (Object.values({ ...module.inputs, ...module.outputs }).every(({ kind }) => kind === 'path')) return {};
  const writing = Object.values(module.outputs).flatMap((port): (OptionTable | undefined)[] => [
    port.format ? {} : { format: fileOptions.format },
    ...formatsFor(port).map(({ writer }) => writer?.options),
  ]);
  const all = merged([readOptionsOf(Object.values(module.inputs)), ...writing]);
  return Object.fromEntries(Object.entries(all).filter(([name]) => !(name in module.options)));
}
