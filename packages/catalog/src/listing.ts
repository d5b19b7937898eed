import type { FormatDescription } from './format.js';
import { formats } from './formats/index.js';
import type { ModuleDescription, PortDescription, PortTable } from './module.js';
import { modules } from './modules/index.js';
import { flagOf, type OptionDescription, type OptionTable } from './options.js';
import { fileOptions } from './shared-options.js';

/** A port of a listed module. */
export interface PortSummary extends PortDescription {
  readonly name: string;
}

/** An option of a listed module. */
export interface OptionSummary extends OptionDescription {
  /** As the library function takes it. */
  readonly name: string;
  /** As the command line takes it. */
  readonly flag: string;
}

/** A module as plain data. `fieldloom modules --json` prints these. */
export interface ModuleSummary {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly summary: string;
  readonly inputs: readonly PortSummary[];
  readonly outputs: readonly PortSummary[];
  readonly options: readonly OptionSummary[];
}

/** A file format as plain data. */
export interface FormatSummary {
  readonly name: string;
  readonly summary: string;
  readonly extensions: readonly string[];
  readonly reads: boolean;
  readonly writes: boolean;
}

function listPorts(ports: PortTable): PortSummary[] {
  return Object.entries(ports).map(([name, port]) => ({ name, ...port }));
}

/** A module's own options, then those that a reader or a writer of one format adds. */
function listOptions({ inputs, outputs, options }: ModuleDescription): OptionSummary[] {
  const formatOf = ({ format }: PortDescription): FormatDescription | undefined =>
    formats.find(({ name }) => name === format);
  const readers = Object.values(inputs).flatMap((port) => formatOf(port)?.reader ?? []);
  const writers = Object.values(outputs).flatMap((port) => formatOf(port)?.writer ?? []);
  const tables: (OptionTable | undefined)[] = [
    ...readers.map((reader) => ({ step: fileOptions.step, ...reader.options })),
    ...writers.map((writer) => writer.options),
  ];
  const added = tables.flatMap((table) => Object.entries(table ?? {})).filter(([name]) => !(name in options));
  return [...Object.entries(options), ...added].map(([name, option]) => ({
    name,
    flag: flagOf(name),
    ...option,
  }));
}

/**
 * Every module, with its ports in command-line order and its options, less those for files and pictures that all
 * modules share. No module's code is loaded.
 */
export function listModules(): ModuleSummary[] {
  return modules.map((module) => ({
    name: module.name,
    aliases: module.aliases ?? [],
    summary: module.summary,
    inputs: listPorts(module.inputs),
    outputs: listPorts(module.outputs),
    options: listOptions(module),
  }));
}

/** Every file format. */
export function listFormats(): FormatSummary[] {
  return formats.map(({ name, summary, extensions, reader, writer }) => ({
    name,
    summary,
    extensions,
    reads: Boolean(reader),
    writes: Boolean(writer),
  }));
}
