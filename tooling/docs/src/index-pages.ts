import { fileOptions, formats, moduleGroups, pictureOptions } from '@fieldloom/catalog/internal';
import { code, optionsTable, page, table } from './markdown.js';

/** The list of modules. */
export function modulesPage(): string {
  return page(
    '# Modules',
    'A module answers to its name and to each [historic name](historic-names.md). The examples use the files that `npm start` writes into `out/`.',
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

/** Every historic name, in alphabetical order, with the module and the function that it became. */
export function historicNamesPage(): string {
  const rows = moduleGroups.flatMap(({ library, modules }) =>
    modules.flatMap(({ name, aliases = [], summary }) =>
      aliases.map((alias) => [code(alias), `[${name}](${name}.md)`, library ? code(library) : '', summary]),
    ),
  );
  return page(
    '# AVS and Khoros names',
    "Each name works as a command and in a network. Letter case, `-` and `_` do not matter. A package exports the module under its new name in camelCase. The module's page lists where it departs from the original.",
    table(
      ['Historic name', 'Module', 'Package', 'What it does'],
      rows.sort(([a], [b]) => a.localeCompare(b, 'en')),
    ),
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
