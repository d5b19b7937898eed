import {
  describeData,
  namedPorts,
  outputFlags,
  pictureOptions,
  portWord,
  positionalPorts,
  runJob,
  sharedOptionsOf,
  usageOf,
  type Data,
  type ModuleDescription,
  type OptionTable,
  type PortRecord,
  type Job,
  type Report,
  STANDARD_STREAM,
} from '@fieldloom/catalog/internal';
import { diskFiles, nodeHost, saveFiles } from '@fieldloom/catalog/internal/node';
import type { Series } from '@fieldloom/core';
import type { Command } from 'commander';
import { addOptions, createCommand, parseWords } from './command.js';
import { factLines } from './facts.js';
import { jobOf } from './ports.js';
import {
  alignColumns,
  clearProgress,
  print,
  printJson,
  printNote,
  progressPrinter,
  warningPrinter,
} from './terminal.js';

function describeModule(module: ModuleDescription): string {
  const { summary, aliases = [], inputs, outputs } = module;
  const flags = outputFlags(module);
  const ports = [
    ...positionalPorts(inputs).map(([name, port]) => [portWord(name, port), port.summary]),
    ...Object.values(outputs).map((port, i) => [flags[i] ?? '(printed)', port.summary]),
  ];
  return [
    `${summary}.${aliases.length > 0 ? ` Also named ${aliases.join(', ')}.` : ''}`,
    '',
    ...alignColumns(ports, '  '),
  ].join('\n');
}

function commandOf(module: ModuleDescription): Command {
  const command = createCommand(module.name, usageOf(module), describeModule(module));
  const files: OptionTable = Object.fromEntries(
    namedPorts(module.inputs).map(([name, { summary }]) => [
      name,
      { kind: 'text', placeholder: 'file', summary },
    ]),
  );
  if (Object.values(module.outputs).some(({ kind }) => kind === 'figures'))
    command.option('--json', 'Print the figures as JSON');
  const shared = Object.entries(sharedOptionsOf(module));
  addOptions(command, { ...module.options, ...files }, 'Options:');
  addOptions(command, Object.fromEntries(shared.filter(([name]) => !(name in pictureOptions))), 'Files:');
  addOptions(
    command,
    Object.fromEntries(shared.filter(([name]) => name in pictureOptions)),
    'Pictures (.png, .svg):',
  );
  return command.addHelpText(
    'after',
    ['', 'Examples:', ...module.examples.map((example) => `  ${example}`)].join('\n'),
  );
}

/** Prints paths, and the reports that go to no file. If nothing else was asked for, describes the data too. */
function printResults({ module, outputs, options }: Job, results: PortRecord): void {
  const ports = Object.entries(module.outputs);
  const reports = ports.filter(([name, { kind }]) => kind === 'figures' && outputs[name].length === 0);
  const named = Object.values(outputs).flat();
  for (const [name] of named.includes(STANDARD_STREAM) ? [] : reports) {
    const { figures, text } = results[name] as Report;
    if (options.json) printJson(figures);
    else print(text);
  }
  const paths = ports.filter(([, { kind }]) => kind === 'path');
  for (const [name] of paths) print(results[name] as string);
  if (reports.length > 0 || paths.length > 0 || named.length > 0) return;
  for (const [name, { kind }] of ports) {
    for (const value of [results[name] ?? []].flat()) {
      const series = kind === 'series' ? (value as Series<Data>) : undefined;
      const steps =
        series && series.steps.length > 1 ? [['steps', `${series.steps.length}; this is step 0`]] : [];
      print(
        [name, ...factLines(describeData(series ? series.read(0).data : (value as Data)), steps)].join('\n'),
      );
    }
  }
  printNote('nothing was saved; name a file with -o.');
}

/** The job that the words after a module's name ask for. */
export function parseJob(module: ModuleDescription, words: readonly string[]): Job {
  return jobOf(module, parseWords(commandOf(module), words, module.options, true));
}

/** Runs `fieldloom MODULE ...`. */
export async function runModuleCommand(module: ModuleDescription, words: readonly string[]): Promise<void> {
  const job = parseJob(module, words);
  const { results, files } = await runJob(job, {
    host: nodeHost,
    ...diskFiles,
    onWarning: warningPrinter(),
    onProgress: progressPrinter(module.name),
  });
  clearProgress();
  await saveFiles(files);
  printResults(job, results);
}
