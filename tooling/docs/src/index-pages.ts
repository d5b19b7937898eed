import { fileOptions, formats, moduleGroups, pictureOptions } from '@fieldloom/catalog/internal';
import { code, optionsTable, page, table } from './markdown.js';

/** The list of modules. */
export function modulesPage(): string {
  return page(
    '# Modules',
    'A module answers to its name and to each historic name. The examples use the files that `npm start` writes into `out/`.',
    ...moduleGroups.flatMap(({ title, modules }) => [
      `## ${title}`,
      table(
        ['Module', 'Historic names', 'What it does'],
        modules.map(({ name, aliases = [], summary }) => [
          `[${name}](${name}.md)`,
          aliases.map(code).join(' '),
          summary,
        ]),
      ),
    ]),
  );
}

/** The options that modules share. */
export function sharedOptionsPage(): string {
  const ofFormats = formats.flatMap(({ reader, writer }) =>
    Object.entries({ ...reader?.options, ...writer?.options }),
  );
  return page(
    '# Options for files and pictures',
    'Every module takes these where they apply. Where a module has an option of the same name, the flag means that one.',
    '## Files',
    optionsTable({
      ...fileOptions,
      ...Object.fromEntries(ofFormats.filter(([name]) => !(name in pictureOptions))),
    }),
    '## Pictures',
    optionsTable(pictureOptions),
  );
}

/** The list of formats. */
export function formatsPage(): string {
  const rows = formats.map(({ name, page: details, summary, extensions, reader, writer }) => [
    `[${name}](${details ?? `${name}.md`})`,
    extensions.map(code).join(' '),
    summary,
    reader ? 'yes' : '',
    writer ? 'yes' : '',
  ]);
  return page(
    '# Formats',
    'Input is recognised by its content, gzipped or not. Output follows the extension or `--format`; a further `.gz` compresses it.',
    table(['Format', 'Extensions', 'Holds', 'Read', 'Written'], rows),
  );
}
