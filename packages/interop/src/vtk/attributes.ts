import { parseNumber, quote } from '@fieldloom/core/internal';
import { elementError, type XmlElement } from './xml.js';

/** An attribute that holds `length` finite numbers. Without `fallback` it must be there. */
export function numbersOf(element: XmlElement, name: string, length: number, fallback?: number[]): number[] {
  const text = element.attributes.get(name)?.trim();
  if (!text) {
    if (fallback) return fallback;
    throw elementError(element, `element ${quote(element.name)} needs the attribute ${name}.`);
  }
  const numbers = text.split(/\s+/, length + 1).map((word) => parseNumber(word) ?? NaN);
  if (numbers.length === length && numbers.every(Number.isFinite)) return numbers;
  const needed = length === 1 ? 'a number' : `${length} numbers`;
  throw elementError(element, `${name} must be ${needed}, but is ${quote(text)}.`);
}

/** An attribute that holds a count. Without `fallback` it must be there. */
export function countOf(element: XmlElement, name: string, fallback?: number): number {
  const [count] = numbersOf(element, name, 1, fallback === undefined ? undefined : [fallback]);
  if (Number.isSafeInteger(count) && count >= 0) return count;
  throw elementError(element, `${name} must be a whole number of at least 0, but is ${count}.`);
}

/** An attribute that is one of a few words, in any letter case; by default the first. */
export function choiceOf<T extends string>(element: XmlElement, name: string, choices: readonly T[]): T {
  const text = element.attributes.get(name)?.trim() ?? choices[0];
  const choice = choices.find((word) => word.toLowerCase() === text.toLowerCase());
  if (choice !== undefined) return choice;
  throw elementError(element, `${name} must be one of ${choices.join(', ')}, but is ${quote(text)}.`);
}
