import { optionError, quote } from '@fieldloom/core/internal';
import { faultAt, tokenize, type Token } from './tokens.js';

/** One step of an expression in postfix order, so that nothing after the parser needs recursion. */
export type Term = { readonly token: Token } & (
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'name' }
  | { readonly kind: 'component'; readonly index: number }
  /** An operator or a function, applied to the last `count` results. */
  | { readonly kind: 'apply'; readonly name: string; readonly count: number }
);

const MAX_DEPTH = 200;
const COMPARISON = 3;
/** Operators that group to the left, from the loosest to the tightest. */
const levels = [['||'], ['&&'], ['<', '<=', '>', '>=', '==', '!='], ['+', '-'], ['*', '/', '%']];
const precedence = new Map(levels.flatMap((symbols, i) => symbols.map((symbol) => [symbol, i + 1] as const)));

class Parser {
  private readonly tokens: Token[];
  private readonly terms: Term[] = [];
  private position = 0;
  private depth = 0;

  constructor(source: string) {
    this.tokens = tokenize(source);
  }

  /** Components with commas or semicolons between them. */
  list(): Term[] {
    do this.conditional();
    while (this.accept(',', ';'));
    if (this.next.kind !== 'end') this.fail('an operator such as *');
    return this.terms;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private accept(...symbols: string[]): Token | undefined {
    return this.next.kind === 'symbol' && symbols.includes(this.next.text)
      ? this.tokens[this.position++]
      : undefined;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) this.fail(`an operator or "${symbol}"`);
  }

  private fail(needed: string): never {
    const found = this.next.kind === 'end' ? 'the expression ends' : `there is ${quote(this.next.text)}`;
    throw faultAt(this.next, `${needed} is needed here, but ${found}`);
  }

  private apply(token: Token, count: number, name = token.text): void {
    this.terms.push({ kind: 'apply', token, name, count });
  }

  private nested(parse: () => void): void {
    if (++this.depth > MAX_DEPTH) throw faultAt(this.next, `it is nested more than ${MAX_DEPTH} deep`);
    parse();
    this.depth--;
  }

  private conditional(): void {
    this.nested(() => {
      this.binary(1);
      const question = this.accept('?');
      if (!question) return;
      this.conditional();
      this.expect(':');
      this.conditional();
      this.apply(question, 3, 'if');
    });
  }

  private binary(loosest: number): void {
    this.unary();
    for (let previous = 0; ;) {
      const token = this.next;
      const level = token.kind === 'symbol' ? (precedence.get(token.text) ?? 0) : 0;
      if (level < loosest) return;
      // Languages disagree on what a < b < c means.
      if (level === COMPARISON && previous === COMPARISON)
        throw faultAt(token, 'comparisons do not chain; write a < b && b < c');
      previous = level;
      this.position++;
      this.binary(level + 1);
      this.apply(token, 2);
    }
  }

  /** A sign binds less tightly than the power after it, and powers group to the right. */
  private unary(): void {
    const sign = this.accept('-', '+', '!');
    if (sign) {
      this.nested(() => this.unary());
      if (sign.text !== '+') this.apply(sign, 1, `${sign.text}a`);
      return;
    }
    this.operand();
    this.component();
    const power = this.accept('^', '**');
    if (!power) return;
    this.nested(() => this.unary());
    this.apply(power, 2, 'pow');
  }

  private operand(): void {
    if (this.accept('(')) {
      this.conditional();
      return this.expect(')');
    }
    const token = this.next;
    if (token.kind === 'symbol' || token.kind === 'end') this.fail('a number, a name or "("');
    this.position++;
    if (token.kind === 'number')
      this.terms.push({ kind: 'number', token, value: Number(token.text.replace(/d/i, 'e')) });
    else if (token.kind === 'name' && this.accept('(')) this.call(token);
    else this.terms.push({ kind: 'name', token });
  }

  private call(name: Token): void {
    let count = 0;
    do {
      this.conditional();
      count++;
    } while (this.accept(','));
    this.expect(')');
    this.apply(name, count, name.text.toLowerCase());
  }

  private component(): void {
    const opening = this.accept('.', '[');
    if (!opening) return;
    const token = this.next;
    const byLetter = opening.text === '.';
    const index = byLetter
      ? ['x', 'y', 'z'].indexOf(token.text)
      : token.kind === 'number'
        ? Number(token.text)
        : -1;
    if (!Number.isInteger(index) || index < 0)
      this.fail(byLetter ? 'x, y or z' : 'a component number from 0');
    this.position++;
    if (!byLetter && !this.accept(']')) this.fail('"]"');
    this.terms.push({ kind: 'component', token, index });
  }
}

/** The terms of one expression or several. Each component leaves one result, in order. */
export function parseExpressions(expression: string | readonly string[]): Term[] {
  const sources: unknown[] = [expression].flat();
  if (sources.length === 0 || !sources.every((source) => typeof source === 'string'))
    throw optionError('expression', expression, 'text or a list of texts');
  return sources.flatMap((source) => new Parser(source).list());
}
