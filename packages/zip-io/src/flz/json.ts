import { FieldloomError } from '@fieldloom/core';
import { decodeText, encodeText, messageOf, quote } from '@fieldloom/core/internal';

/** The numbers that JSON lacks. They are written as strings. */
const specialNumbers = ['NaN', 'Infinity', '-Infinity', '-0'];

/** A directory as JSON in UTF-8. */
export function encodeJson(directory: unknown): Uint8Array {
  const spell = (_: string, value: unknown): unknown =>
    Object.is(value, -0)
      ? '-0'
      : typeof value === 'number' && !Number.isFinite(value)
        ? String(value)
        : ArrayBuffer.isView(value)
          ? Array.from(value as Float64Array)
          : value;
  return encodeText(JSON.stringify(directory, spell));
}

/** A value in a directory, which is checked as it is taken. Errors say where it lies. */
export class JsonValue {
  readonly #value: unknown;
  readonly #path: string;

  private constructor(value: unknown, path: string) {
    this.#value = value;
    this.#path = path;
  }

  static parse(bytes: Uint8Array): JsonValue {
    try {
      return new JsonValue(JSON.parse(decodeText(bytes)), 'directory');
    } catch (error) {
      throw new FieldloomError('bad-file', `the directory is not JSON: ${quote(messageOf(error))}.`);
    }
  }

  refuse(needed: string): never {
    throw new FieldloomError('bad-file', `${this.#path} must be ${needed}.`);
  }

  member(key: string): JsonValue {
    if (typeof this.#value !== 'object' || this.#value === null) this.refuse('an object');
    return new JsonValue((this.#value as Record<string, unknown>)[key], `${this.#path}.${key}`);
  }

  /** An object to spread, which has the member only if this one has. */
  optional<Key extends string, T>(key: Key, take: (value: JsonValue) => T): Partial<Record<Key, T>> {
    const member = this.member(key);
    return member.#value === undefined ? {} : ({ [key]: take(member) } as Record<Key, T>);
  }

  list<T>(take: (item: JsonValue) => T): T[] {
    if (!Array.isArray(this.#value)) this.refuse('a list');
    return this.#value.map((item, i) => take(new JsonValue(item, `${this.#path}[${i}]`)));
  }

  text(): string {
    return typeof this.#value === 'string' ? this.#value : this.refuse('a string');
  }

  /** One of the words that this release knows. Any other may come from a later one. */
  word<Word extends string>(known: readonly Word[]): Word {
    const word = this.text() as Word;
    if (known.includes(word)) return word;
    const reason = `${this.#path} is ${quote(word)}, which this release does not know. Upgrade Fieldloom.`;
    throw new FieldloomError('unsupported', reason);
  }

  number(): number {
    const known = typeof this.#value === 'number' || specialNumbers.includes(this.#value as string);
    return known ? Number(this.#value) : this.refuse('a number');
  }

  count(): number {
    const value = this.#value as number;
    return Number.isSafeInteger(value) && value >= 0 ? value : this.refuse('a whole number of at least 0');
  }
}
