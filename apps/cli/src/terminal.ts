import { formatJson } from '@fieldloom/catalog/internal';
import type { Warning } from '@fieldloom/core';
import { printable } from '@fieldloom/core/internal';

const CLEAR_LINE = '\r\x1b[K';
let progressShown = false;

/** Removes the progress line, if there is one. */
export function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

/** Prints a result. */
export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${text}\n`);
}

/** Prints a value as JSON. */
export function printJson(value: unknown): void {
  print(formatJson(value));
}

/** Prints one line on standard error. */
export function printNote(text: string): void {
  clearProgress();
  process.stderr.write(`fieldloom: ${printable(text)}\n`);
}

/** Returns a function that prints each different warning once. */
export function warningPrinter(): (warning: Warning) => void {
  const seen = new Set<string>();
  return ({ message }) => {
    if (!seen.has(message)) printNote(`warning: ${message}`);
    seen.add(message);
  };
}

/** Returns a function that shows a progress bar on a terminal, once the work has lasted a while. */
export function progressPrinter(label: string): ((fraction: number) => void) | undefined {
  if (!process.stderr.isTTY) return undefined;
  let due = performance.now() + 500;
  return (fraction) => {
    if (performance.now() < due) return;
    due = performance.now() + 100;
    progressShown = true;
    const bar = '#'.repeat(Math.round(30 * fraction)).padEnd(30, '.');
    process.stderr.write(`${CLEAR_LINE}${label} [${bar}] ${Math.floor(100 * fraction)}%`);
  };
}

/** Rows as lines whose columns line up. */
export function alignColumns(rows: readonly (readonly string[])[], indent = ''): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  return rows.map((row) =>
    (indent + row.map((cell, i) => printable(cell).padEnd(widths[i])).join('  ')).trimEnd(),
  );
}
