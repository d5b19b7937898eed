import type { Network } from './network.js';

const LINE_WIDTH = 110;

function entriesOf(value: object): [label: string, item: unknown][] {
  return Object.entries(value).flatMap(([key, item]): [string, unknown][] =>
    item === undefined ? [] : [[Array.isArray(value) ? '' : `${JSON.stringify(key)}: `, item]],
  );
}

function onOneLine(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const items = entriesOf(value).map(([label, item]) => label + onOneLine(item));
  return Array.isArray(value)
    ? `[${items.join(', ')}]`
    : items.length === 0
      ? '{}'
      : `{ ${items.join(', ')} }`;
}

function layOut(value: unknown, indent: string, used: number): string {
  const line = onOneLine(value);
  // The network, its tables and its modules always get a line per key, which keeps changes easy to read.
  if (
    typeof value !== 'object' ||
    value === null ||
    line === '{}' ||
    (indent.length > 4 && used + line.length < LINE_WIDTH)
  )
    return line;
  const inner = `${indent}  `;
  const items = entriesOf(value).map(
    ([label, item]) => inner + label + layOut(item, inner, inner.length + label.length),
  );
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  return `${open}\n${items.join(',\n')}\n${indent}${close}`;
}

/** The text of a `*.network.json` file. */
export function writeNetwork(network: Network): string {
  return `${layOut(network, '', 0)}\n`;
}
