import { listModules } from '@fieldloom/catalog';
import { formats, moduleGroups, modules, nearestNames } from '@fieldloom/catalog/internal';
import type { FieldloomError } from '@fieldloom/core';
import { quote } from '@fieldloom/core/internal';

import { createCommand, parseWords } from './command.js';
import { commandSummaries } from './command-summaries.js';
import { usageError } from './failure.js';

import { alignColumns, print, printJson } from './terminal.js';

function wrap(words: readonly string[], indent: string): string[] {
  return (words.join(' ').match(/\S.{0,74}(?= |$)/g) ?? []).map((line) => indent + line);
}

/** The text of `fieldloom --help`. */
export function overview(): string {
  const extensions = (role: 'reader' | 'writer'): string[] =>
    formats.flatMap((format) =>
      format[role] && !format.writer?.reports ? format.extensions.slice(0, 1) : [],
    );
  return [
    'Fieldloom: file in, modules applied, picture or modern file out.',
    '',
    'Usage:',
    ...alignColumns(
      [
        ['fieldloom info FILE [--json]', commandSummaries.info],
        ['fieldloom convert IN -o OUT', 'Write a file in another format'],
        ['fieldloom render IN... -o OUT.png', 'Draw files in one figure, as PNG or SVG'],
        ['fieldloom view [FILE...]', commandSummaries.view],
        ['fieldloom MODULE IN... -o OUT', 'Apply a module; OUT may be a picture'],
        ['fieldloom MODULE --help', "Show a module's options and examples"],
        ['fieldloom run NAME.network.json', commandSummaries.run],
        ['fieldloom batch NAME.network.json FILE...', commandSummaries.batch],
        ['fieldloom worker --queue URL --root DIR', commandSummaries.worker],
        ['fieldloom modules [--json]', commandSummaries.modules],
        ['fieldloom --version'],
      ],
      '  ',
    ),
    '',
    ...moduleGroups.flatMap((group) => [
      `${group.title}:`,
      ...wrap(
        group.modules.map(({ name }) => name),
        '  ',
      ),
    ]),
    '',
    'Reads, by content and gzipped or not:',
    ...wrap(extensions('reader'), '  '),
    'Writes, by extension; add .gz to compress, or use - for standard output:',
    ...wrap(extensions('writer'), '  '),
  ].join('\n');
}

/** Runs `fieldloom modules`. */
export function runModules(words: readonly string[]): void {
  const command = createCommand('modules', '[--json]', `${commandSummaries.modules}.`).option(
    '--json',
    'Print JSON, with ports and options',
  );
  const { operands, options } = parseWords(command, words, {});
  if (operands.length > 0)
    throw usageError(`modules takes no names. For one module: fieldloom ${operands[0]} --help`);
  if (options.json) return printJson(listModules());
  const sections = moduleGroups.map((group) => {
    const rows = group.modules.map(({ name, aliases = [], summary }) => [
      name,
      summary + (aliases.length > 0 ? ` (${aliases.join(', ')})` : ''),
    ]);
    return [group.title, ...alignColumns(rows, '  ')].join('\n');
  });
  print(sections.join('\n\n'));
}

/** The error for a command that does not exist. It suggests the nearest that do. */
export function unknownCommand(typed: string): FieldloomError {
  const names = [
    ...Object.keys(commandSummaries),
    '--help',
    '--version',
    ...modules.flatMap(({ name, aliases = [] }) => [name, ...aliases]),
  ];
  const near = nearestNames(typed, names);
  const hint = near.length > 0 ? `Did you mean ${near.join(' or ')}?` : 'For a list: fieldloom --help';
  return usageError(`there is no command ${quote(typed)}. ${hint}`);
}
