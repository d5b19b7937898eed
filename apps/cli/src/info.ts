import {
  describeData,
  fileOptions,
  openFile,
  parseOptions,
  readOptionsOf,
} from '@fieldloom/catalog/internal';
import { nodeHost, readInputFile } from '@fieldloom/catalog/internal/node';
import { printable } from '@fieldloom/core/internal';
import { addOptions, createCommand, parseWords } from './command.js';
import { commandSummaries } from './command-summaries.js';
import { factLines } from './facts.js';
import { usageError } from './failure.js';
import { alignColumns, print, printJson, warningPrinter } from './terminal.js';

/** Runs `fieldloom info FILE`. */
export async function runInfo(words: readonly string[]): Promise<void> {
  const table = readOptionsOf([{}]);
  const command = createCommand('info', 'FILE [options]', `${commandSummaries.info}.`).option(
    '--json',
    'Print JSON',
  );
  addOptions(command, table, 'Files:');
  const { operands, options, numbered } = parseWords(command, words, table, true);
  const paths = [...operands, ...numbered.map(({ file }) => file)];
  if (paths.length !== 1 || numbered.some(({ flag }) => flag === 'o'))
    throw usageError('info takes one file. Usage: fieldloom info FILE [--json]');
  const settings = parseOptions(table, options);
  const { step = 0, inputFormat, maxBytes } = parseOptions(fileOptions, settings);
  const context = { host: nodeHost, limits: { maxBytes } };
  const { name, format, series, describe } = await openFile(
    readInputFile(paths[0]),
    { kind: 'data', format: inputFormat },
    settings,
    context,
  );
  const { data, warnings } = series.read(step);
  const facts = describeData(data);
  const own = await describe?.(step);
  const { steps } = series;

  if (options.json) {
    const times = steps.some(({ time }) => time !== undefined) ? steps.map(({ time }) => time) : undefined;
    const captions = steps.some(({ caption }) => caption) ? steps.map(({ caption }) => caption) : undefined;
    return printJson({
      format: format.name,
      ...facts,
      ...own?.figures,
      steps: steps.length,
      times,
      captions,
      warnings: warnings.map(({ message }) => message),
    });
  }
  const label = steps[step].caption ?? steps[step].time;
  const shown = `${steps.length}; this is step ${step}${label === undefined ? '' : ` (${label})`}`;
  const leading = [
    ['format', `${format.name} (${format.summary})`],
    ['steps', steps.length > 1 ? shown : undefined],
    ...(own?.rows ?? []),
  ];
  const tables = own?.tables.flatMap((rows) => ['', ...alignColumns(rows, '  ')]) ?? [];
  print([printable(name), ...factLines(facts, leading), ...tables].join('\n'));
  warnings.forEach(warningPrinter());
}
