import type { HeaderLines } from './header-lines.js';

/**
 * Counts AutoGrid's optional floating grid as a component. AutoGrid lists it last, but can leave it out of
 * `veclen` and give it the number of the map before it. Any other header is returned as it is.
 */
export function withFloatingGrid(lines: HeaderLines): HeaderLines {
  const labels = lines.entries.get('label') ?? [];
  const veclen = lines.entries.get('veclen')?.at(-1);
  if (labels.at(-1)?.value !== 'Floating_Grid' || Number(veclen?.value) !== labels.length - 1) return lines;
  const variables = lines.script.filter((source) => typeof source !== 'string' && source.kind === 'variable');
  const last = variables.at(-1);
  if (!veclen || typeof last !== 'object' || variables.length !== labels.length) return lines;
  return {
    ...lines,
    entries: new Map(lines.entries).set('veclen', [{ ...veclen, value: String(labels.length) }]),
    script: lines.script.map((source) => (source === last ? { ...last, index: labels.length } : source)),
  };
}
