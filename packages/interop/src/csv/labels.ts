import { isMissing, isNumber } from './numbers.js';

/** Whether a spreadsheet would take a label for a formula, or a reader would take it for a value. */
function needsGuard(label: string): boolean {
  const bare = label.replace(/^'+/, '');
  return /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(bare) || isNumber(bare) || isMissing(bare);
}

/** A label as a cell that stays text: behind an apostrophe and in quotes, where it needs them. */
export function labelCell(label: string): string {
  const text = needsGuard(label) ? `'${label}` : label;
  return /^[\p{L}\p{N}_.()[\]/-]+$/u.test(text) && !text.startsWith('/')
    ? text
    : `"${text.replaceAll('"', '""')}"`;
}

/** The text of a node as a cell. One that spells a number, with a unit or not, is no formula and needs no guard. */
export function textCell(text: string): string {
  return /^ *[+-]?\d[\d.]*(e[+-]?\d+)?[\p{L} %°]*$/iu.test(text) ? `"${text}"` : labelCell(text);
}

/** A label without the apostrophe that {@link labelCell} adds. */
export function unguarded(text: string): string {
  return text.startsWith("'") && needsGuard(text) ? text.slice(1) : text;
}
