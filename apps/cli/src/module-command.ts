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
} from '@fieldloom/catalog/internal';
import { nodeHost, readInputFile, saveFiles } from '@fieldloom/catalog/internal/node';
import type { Command } from 'commander';
import { addOptions, createCommand, parseWords } from './command.js';
import { factLines } from './facts.js';
import { jobOf } from './ports.js';
import {
  alignColumns,
  clearProgress,
  print,
  printNote,
  progressPrinter,
  warningPrinter,
} from './terminal.js';

function describeModule(module: ModuleDescription): string {
  const { summary, aliases = [], inputs, outputs } = module;
  const flags = outputFlags(module);
  const ports = [
    ...positionalPorts(inputs).map(([name, port]) => [portWord(name, port), port.summary]),
    ...Object.values(outputs).map((port, i) => [flags[i], port.summary]),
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

function printResults(results: PortRecord): void {
  for (const [name, value] of Object.entries(results)) {
    for (const data of [value].flat() as Data[]) print([name, ...factLines(describeData(data))].join('\n'));
  }
  printNote('nothing was saved; name a file with -o.');
}

/** Runs `fieldloom MODULE ...`. */
export async function runModuleCommand(module: ModuleDescription, words: readonly string[]): Promise<void> {
  const job = jobOf(module, parseWords(commandOf(module), words, module.options, true));
  const { results, files } = await runJob(job, {
    host: nodeHost,
    readInput: readInputFile,
    onWarning: warningPrinter(),
    onProgress: progressPrinter(module.name),
  });
  clearProgress();
  if (files.length === 0) printResults(results);
  await saveFiles(files);
}
