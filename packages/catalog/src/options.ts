import { FieldloomError } from '@fieldloom/core';
import { optionError, parseNumber } from '@fieldloom/core/internal';

/** What an option can be set to. */
export type OptionValue = number | string | boolean | readonly number[] | readonly string[];

/** An option as plain data, from which flags, help, forms and checks all derive. */
export interface OptionDescription {
  /** `numbers` and `texts` are lists, typed with commas. */
  readonly kind: 'number' | 'integer' | 'boolean' | 'text' | 'choice' | 'numbers' | 'texts';
  readonly summary: string;
  readonly default?: OptionValue;
  readonly required?: boolean;
  /** The letters of a one-dash flag. */
  readonly short?: string;
  /** What help shows in place of the value. */
  readonly placeholder?: string;
  readonly min?: number;
  readonly max?: number;
  /** A lower bound that the value may not equal. */
  readonly above?: number;
  readonly choices?: readonly string[];
  /** Other spellings of choices, such as the numbers that the original modules took. */
  readonly synonyms?: Readonly<Record<string, string>>;
  /** The fewest and the most items in a list. */
  readonly items?: readonly [number, number];
  /** For `texts` whose items may hold commas: the flag is given once for each item. */
  readonly repeatable?: boolean;
}

/** Options by their camelCase names. */
export type OptionTable = Readonly<Record<string, OptionDescription>>;

/** Checked values by option name. */
export type OptionValues = Readonly<Record<string, OptionValue | undefined>>;

interface ValuesByKind<O> {
  number: number;
  integer: number;
  boolean: boolean;
  text: string;
  choice: O extends { choices: readonly (infer Choice)[] } ? Choice : never;
  numbers: O extends { items: readonly [2, 2] }
    ? [number, number]
    : O extends { items: readonly [3, 3] }
      ? [number, number, number]
      : number[];
  texts: string[];
}

/** The typed values of a table of options. */
export type ValuesOf<Table extends OptionTable> = {
  readonly [Name in keyof Table]:
    | ValuesByKind<Table[Name]>[Table[Name]['kind']]
    | (Table[Name] extends { default: OptionValue } | { required: true } ? never : undefined);
};

/** The long flag of an option or a port: `readAs` is `--read-as`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** An option's bounds in words, such as "from 0 to 1"; empty if it has none. */
export function describeBounds({ min, max, above }: OptionDescription): string {
  if (min !== undefined && max !== undefined) return `from ${min} to ${max}`;
  const lower = above !== undefined ? `above ${above}` : min !== undefined ? `at least ${min}` : undefined;
  return [lower, max === undefined ? undefined : `at most ${max}`].filter(Boolean).join(' and ');
}

function toNumber(given: unknown, option: OptionDescription): number | undefined {
  const value = typeof given === 'string' ? parseNumber(given.trim()) : given;
  if (typeof value !== 'number' || !Number.isFinite(value)) return undefined;
  const { kind, min = -Infinity, max = Infinity, above = -Infinity } = option;
  return value >= min && value <= max && value > above && (kind !== 'integer' || Number.isInteger(value))
    ? value
    : undefined;
}

function toList(given: unknown, option: OptionDescription): OptionValue | undefined {
  // A size may be typed as 800x600.
  const separator = option.kind === 'numbers' ? /[,x]/ : ',';
  const parts: unknown[] = Array.isArray(given)
    ? given
    : typeof given === 'string' && !option.repeatable
      ? given.split(separator)
      : [given];
  const [fewest, most] = option.items ?? [1, Infinity];
  if (parts.length < fewest || parts.length > most) return undefined;
  if (option.kind === 'texts') return parts.map((part) => String(part).trim());
  const numbers = parts.map((part) => toNumber(part, option));
  return numbers.every((value) => value !== undefined) ? numbers : undefined;
}

function toValue(given: unknown, option: OptionDescription): OptionValue | undefined {
  const text = typeof given === 'string' || typeof given === 'number' ? String(given) : undefined;
  switch (option.kind) {
    case 'number':
    case 'integer':
      return toNumber(given, option);
    case 'numbers':
    case 'texts':
      return toList(given, option);
    case 'boolean':
      return typeof given === 'boolean'
        ? given
        : text === 'true' || text === '1'
          ? true
          : text === 'false' || text === '0'
            ? false
            : undefined;
    case 'text':
      return text;
    case 'choice': {
      const word = text?.toLowerCase() ?? '';
      return option.choices?.find((choice) => choice === word || choice === option.synonyms?.[word]);
    }
  }
}

function describeNeed(option: OptionDescription): string {
  const [fewest, most] = option.items ?? [];
  const count = fewest === undefined ? '' : fewest === most ? `${fewest} ` : `${fewest} to ${most} `;
  const needs = {
    number: 'a number',
    integer: 'a whole number',
    boolean: 'true or false',
    text: 'text',
    choice: `one of ${option.choices?.join(', ')}`,
    numbers: `${count}numbers with commas between them`,
    texts: option.repeatable ? 'text, once or more' : `${count}names with commas between them`,
  };
  return [needs[option.kind], describeBounds(option)].filter(Boolean).join(', ');
}

/**
 * Checks values, typed as text or given as JSON, and fills in defaults. Names that the table lacks are passed over.
 * Errors call an option what `spell` makes of its name.
 */
export function parseOptions<Table extends OptionTable>(
  table: Table,
  given: Readonly<Record<string, unknown>>,
  spell: (name: string) => string = flagOf,
): ValuesOf<Table> {
  const entries = Object.entries(table).flatMap(([name, option]) => {
    if (given[name] === undefined) {
      if (option.required)
        throw new FieldloomError('bad-option', `${spell(name)} is needed: ${describeNeed(option)}.`);
      return option.default === undefined ? [] : [[name, option.default]];
    }
    const value = toValue(given[name], option);
    if (value === undefined) throw optionError(spell(name), given[name], describeNeed(option));
    return [[name, value]];
  });
  return Object.fromEntries(entries) as ValuesOf<Table>;
}
