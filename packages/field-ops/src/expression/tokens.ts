import { FieldloomError, type ErrorCode } from '@fieldloom/core';
import { quote } from '@fieldloom/core/internal';

/** A place in an expression. */
export interface Place {
  readonly source: string;
  /** Characters before it. */
  readonly at: number;
}

/** A word of an expression. The text of a quoted name is without its quotes. */
export interface Token extends Place {
  readonly kind: 'number' | 'name' | 'quoted' | 'symbol' | 'end';
  readonly text: string;
}

const MAX_LENGTH = 20_000;
const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
const plainName = new RegExp(`^${NAME}$`, 'u');
const patterns = [
  ['number', /(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?/iy],
  ['name', new RegExp(NAME, 'uy')],
  ['quoted', /'(?:[^']|'')*'|"(?:[^"]|"")*"/y],
  ['symbol', /\*\*|[<>=!]=|&&|\|\||[-+*/%^<>!?:,;.()[\]]/y],
] as const;

const hints = new Map([
  ['=', 'write == to compare; the result is named by an option, not by assignment'],
  ['&', 'write && for "and"'],
  ['|', 'write || for "or", and abs(...) for a size'],
  ['"', 'this quote is never closed'],
  ["'", 'this quote is never closed'],
]);

/** The error for a fault at a place in an expression. Columns are counted from 1. */
export function faultAt(
  { source, at }: Place,
  reason: string,
  code: ErrorCode = 'bad-option',
): FieldloomError {
  const cut = source.length > 60 && at < source.length ? ` (at ${quote(source.slice(at, at + 20))})` : '';
  return new FieldloomError(code, `expression ${quote(source)}, column ${at + 1}${cut}: ${reason}.`);
}

/** An array's name as it is written in an expression. */
export function spellName(name: string): string {
  return plainName.test(name) ? name : `'${name.replaceAll("'", "''")}'`;
}

function matchAt(source: string, at: number): [kind: Token['kind'], word: string] {
  for (const [kind, pattern] of patterns) {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) return [kind, match[0]];
  }
  const [character] = source.slice(at, at + 2);
  throw faultAt(
    { source, at },
    hints.get(character) ?? `${quote(character)} has no meaning outside a name in quotes`,
  );
}

/** The words of an expression, followed by an `end` token. */
export function tokenize(source: string): Token[] {
  if (source.length > MAX_LENGTH)
    throw faultAt({ source, at: MAX_LENGTH }, `an expression may have at most ${MAX_LENGTH} characters`);
  const tokens: Token[] = [];
  for (let at = 0; at < source.length;) {
    if (/\s/.test(source[at])) {
      at++;
      continue;
    }
    const [kind, word] = matchAt(source, at);
    const text = kind === 'quoted' ? word.slice(1, -1).replaceAll(word[0] + word[0], word[0]) : word;
    tokens.push({ kind, text, source, at });
    at += word.length;
  }
  return [...tokens, { kind: 'end', text: '', source, at: source.length }];
}
