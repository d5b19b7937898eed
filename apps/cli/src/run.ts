import { relative } from 'node:path';
import { fileOptions, parseOptions, type OptionTable, type Report } from '@fieldloom/catalog/internal';
import { counted, quote } from '@fieldloom/core/internal';
import type { ModuleResult } from '@fieldloom/network';
import { runNetworkFile } from '@fieldloom/network/node';
import { addOptions, createCommand, parseWords } from './command.js';
import { commandSummaries } from './command-summaries.js';
import { usageError } from './failure.js';
import { print, printJson, printNote, progressPrinter } from './terminal.js';

/** The options of every command that runs a network. */
export const networkOptions = {
  set: {
    kind: 'texts',
    repeatable: true,
    placeholder: 'name=value',
    summary: "Set one of the network's parameters",
  },
  step: { ...fileOptions.step, summary: 'Which time step to take from each series, from 0' },
  maxBytes: fileOptions.maxBytes,
} as const satisfies OptionTable;

const runOptions = {
  outDir: {
    kind: 'text',
    placeholder: 'folder',
    summary: 'The only folder that is written to; the current one unless given',
  },
  ...networkOptions,
} as const satisfies OptionTable;

/** The values of `--set name=value`, by name. */
export function parametersOf(settings: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    settings.map((setting) => {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
      if (!name) throw usageError(`--set needs name=value, but has ${quote(setting)}.`);
      return [name, value];
    }),
  );
}

function reportsOf({ outputs }: ModuleResult): [port: string, report: Report][] {
  return Object.entries(outputs).flatMap(([port, value]) =>
    typeof value === 'object' && 'figures' in value ? [[port, value] as [string, Report]] : [],
  );
}

function shortPath(path: string): string {
  const short = relative('.', path);
  return short.startsWith('..') ? path : short;
}

/** The runner takes the last step of a series that is too short, which must not go unnoticed if all are. */
function warnOfStep(step: number, results: readonly ModuleResult[]): void {
  const most = Math.max(0, ...results.map(({ steps }) => steps?.length ?? 0));
  if (step < most || results.some(({ error }) => error)) return;
  printNote(
    most === 0
      ? 'warning: --step has no effect, since no module takes one step of a series.'
      : `warning: --step ${step} lies past the end of ${counted(most, 'step')}, so the last is used.`,
  );
}

/** Runs `fieldloom run NAME.network.json`. */
export async function runNetworkCommand(words: readonly string[]): Promise<void> {
  const usage = 'NAME.network.json [--set name=value]... [--out-dir DIR]';
  const command = createCommand(
    'run',
    usage,
    `${commandSummaries.run}. Its inputs are read relative to the file.`,
  );
  command.option('--json', "Print each module's outcome as JSON");
  addOptions(command, runOptions, 'Options:');
  const { operands, options } = parseWords(command, words, runOptions);
  if (operands.length !== 1) throw usageError(`run takes one network file. Usage: fieldloom run ${usage}`);
  const { set, outDir, step, maxBytes } = parseOptions(runOptions, options);
  const bars = new Map<string, ReturnType<typeof progressPrinter>>();
  const results = await runNetworkFile(operands[0], {
    parameters: parametersOf(set),
    outDir,
    step,
    limits: maxBytes === undefined ? undefined : { maxBytes },
    onProgress: (id, fraction) => (bars.get(id) ?? bars.set(id, progressPrinter(id)).get(id))?.(fraction),
    onResult(id, result) {
      for (const { message } of result.warnings) printNote(`warning: ${id}: ${message}`);
      if (result.error) printNote(`${id}: ${result.error.message}`);
      if (result.error && options.debug) console.error(result.error);
      if (options.json) return;
      for (const [, { text }] of reportsOf(result)) print(`${id}:\n${text}`);
      for (const file of result.files) print(shortPath(file));
    },
  });
  const outcomes = [...results].map(([id, result]) => ({
    id,
    status: result.status,
    files: result.files.map(shortPath),
    figures: reportsOf(result).at(0)?.[1].figures,
    warnings: result.warnings.map(({ message }) => message),
    error: result.error?.message,
  }));
  if (options.json) printJson(outcomes);
  const skipped = outcomes.filter(({ status }) => status === 'skipped').map(({ id }) => id);
  if (skipped.length > 0) printNote(`skipped for lack of an input: ${skipped.join(', ')}.`);
  else if (step) warnOfStep(step, [...results.values()]);
  if (outcomes.some(({ error }) => error)) process.exitCode = 1;
  else if (outcomes.every(({ files, figures }) => files.length === 0 && figures === undefined))
    printNote('nothing was saved; give a module "outputs".');
}
