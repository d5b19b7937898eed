import { formats } from './formats/index.js';
import type { PortDescription, PortTable } from './module.js';
import { modules } from './modules/index.js';
import { flagOf, type OptionDescription } from './options.js';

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

/** Every module, with its ports in command-line order and its own options. No module's code is loaded. */
export function listModules(): ModuleSummary[] {
  return modules.map(({ name, aliases = [], summary, inputs, outputs, options }) => ({
    name,
    aliases,
    summary,
    inputs: listPorts(inputs),
    outputs: listPorts(outputs),
    options: Object.entries(options).map(([key, option]) => ({ name: key, flag: flagOf(key), ...option })),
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
