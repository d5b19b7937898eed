import { optionHelp, optionSyntax, type OptionTable } from '@fieldloom/catalog/internal';

/** A page of the blocks that are not empty. */
export function page(...blocks: (string | false | undefined)[]): string {
  return `${['<!-- Generated from packages/catalog by `npm run docs`. -->', ...blocks].filter(Boolean).join('\n\n')}\n`;
}

/** Text as code. */
export function code(text: string): string {
  return `\`${text}\``;
}

/** A table. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

/** A table of options. */
export function optionsTable(options: OptionTable): string {
  return table(
    ['Option', 'Meaning'],
    Object.entries(options).map(([name, option]) => [code(optionSyntax(name, option)), optionHelp(option)]),
  );
}
