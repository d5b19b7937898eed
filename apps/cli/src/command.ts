import { flagOf, optionHelp, optionSyntax, type OptionTable } from '@fieldloom/catalog/internal';
import { Command, Option } from 'commander';

/** A parser for one command, which throws rather than exits. */
export function createCommand(name: string, usage: string, summary: string): Command {
  return new Command(`fieldloom ${name}`)
    .usage(usage)
    .description(summary)
    .helpOption('--help', 'Show this help')
    .configureOutput({ outputError: () => undefined })
    .exitOverride();
}

/** Adds options under a heading of the help. Values stay text: the catalog checks them. */
export function addOptions(command: Command, table: OptionTable, heading: string): void {
  for (const [name, description] of Object.entries(table)) {
    // Commander takes only one letter after one dash, so parseWords turns short flags into long ones.
    const option = new Option(
      optionSyntax(name, { ...description, short: undefined }),
      optionHelp(description),
    );
    option.flags = optionSyntax(name, description);
    // A flag that starts with "no" is an option of its own here, not the negation of another.
    option.negate = false;
    if (description.repeatable) option.argParser((text, earlier: string[] = []) => [...earlier, text]);
    command.addOption(option.helpGroup(heading));
  }
}

/** The words of a command, sorted. */
export interface ParsedWords {
  readonly operands: string[];
  readonly options: Record<string, unknown>;
  /** The files after -i1, -i2, ... and after -o1, -o2, ..., by position. `-i` and `-o` have no number. */
  readonly numbered: { flag: 'i' | 'o'; position?: number; file: string }[];
}

const numberedFlag = /^(?:-([io])(\d*)|--(i)nput|--(o)utput)(?:=(.*))?$/;

/** Parses a command's words. With `takesPorts`, the numbered input and output flags are understood. */
export function parseWords(
  command: Command,
  words: readonly string[],
  table: OptionTable,
  takesPorts = false,
): ParsedWords {
  const longFlags = new Map(
    Object.entries(table).flatMap(([name, { short }]) => (short ? [[`-${short}`, flagOf(name)]] : [])),
  );
  const numbered: ParsedWords['numbered'] = [];
  const rest: string[] = [];
  for (let i = 0; i < words.length; i++) {
    const word = longFlags.get(words[i]) ?? (words[i] === '-h' ? '--help' : words[i]);
    const match = takesPorts ? numberedFlag.exec(word) : null;
    if (word === '--') {
      rest.push(...words.slice(i));
      break;
    } else if (match) {
      const file = match.at(5) ?? words.at(++i);
      if (!file) command.error(`${word} needs the name of a file.`);
      numbered.push({
        flag: (match[1] ?? match[3] ?? match[4]) as 'i' | 'o',
        position: match[2] ? Number(match[2]) : undefined,
        file,
      });
    } else {
      rest.push(word);
      const takesValue = command.options.some(({ long, required }) => required && long === word);
      if (takesValue && i + 1 < words.length) rest.push(words[++i]);
    }
  }
  command.option('--debug', 'Show where an error arose').allowExcessArguments().parse(rest, { from: 'user' });
  return { operands: command.args, options: command.opts(), numbered };
}
