import { FieldloomError, type Warning } from '@fieldloom/core';
import { counted, optionError, quote } from '@fieldloom/core/internal';
import type { Layout } from './layout.js';
import type { RowReader } from './rows.js';
import type { ReadCsvOptions } from './table.js';

type Names = readonly string[] | undefined;

/** A column's number, and its name if it has one. */
export function describeColumn(column: number, names: Names): string {
  return names?.[column] ? `column ${column} (${quote(names[column])})` : `column ${column}`;
}

function findColumn(selector: string | number, width: number, names: Names = []): number {
  const text = String(selector);
  const matching = (same: (name: string) => boolean): number[] =>
    names.flatMap((name, column) => (same(name) ? [column] : []));
  let found = typeof selector === 'number' ? [] : matching((name) => name === text);
  if (found.length === 0 && /^\d+$/.test(text) && Number(text) < width) return Number(text);
  if (found.length === 0) found = matching((name) => name.trim().toLowerCase() === text.toLowerCase());
  if (found.length === 1 && typeof selector === 'string') return found[0];
  const list = names.length > 0 ? `: ${names.slice(0, 30).map(quote).join(', ')}` : ', and no header';
  const reason =
    found.length > 1
      ? `columns ${found.join(' and ')} are named ${quote(text)}. Choose one by its number.`
      : `there is no column ${quote(text)}. The table has ${counted(width, 'column')}, numbered from 0${list}.`;
  throw new FieldloomError('bad-input', reason);
}

/** The columns to read: those asked for, else all of numbers. `firstRow` gives examples for the warnings. */
export function chooseColumns(
  firstRow: RowReader,
  { kinds }: Layout,
  names: Names,
  wanted: ReadCsvOptions['columns'],
  warnings: Warning[],
): number[] {
  if (wanted?.length === 0) throw optionError('columns', 'empty', 'a list of names or numbers');
  if (wanted) return wanted.map((selector) => findColumn(selector, kinds.length, names));
  const all = kinds.map((_, column) => column);
  const texts = all.filter((column) => kinds[column] !== 'number');
  if (texts.length > 0) {
    const list = texts.slice(0, 30).map((column) => {
      const example = firstRow.isEmpty(column) ? '' : `, with ${quote(firstRow.cell(column))}`;
      return describeColumn(column, names) + example;
    });
    const message = `Text is left out: ${list.join('; ')}${texts.length > 30 ? '; ...' : ''}.`;
    warnings.push({ code: 'ignored', message });
  }
  return all.filter((column) => kinds[column] === 'number');
}
