import type { Scalars } from '../items.js';
import type { ColormapName } from '../options.js';
import type { ColorBar } from '../page/color-bar.js';
import { colormapAt } from './colormaps.js';

/** More colours than this cannot be told apart on a bar. */
const MAX_STEPS = 16;

/** The distinct values of integer arrays on cells, such as materials, in rising order; undefined if they are many. */
export function stepsOf(group: readonly Scalars[]): number[] | undefined {
  if (!group.every(({ onCells, whole }) => onCells && whole)) return undefined;
  const found = new Set<number>();
  for (const { values } of group) {
    for (let i = 0; i < values.length; i++)
      if (values[i] !== values[i - 1] && found.add(values[i]).size > MAX_STEPS) return undefined;
  }
  return [...found].sort((a, b) => a - b);
}

/** A bar with one band for each value, however far apart they are. Its scale counts the bands. */
export function steppedBar(steps: readonly number[], colormap: ColormapName, label: string): ColorBar {
  // The darkest colours would hide shading and edges.
  const table = Int32Array.from(steps, (_, i) => colormapAt(colormap, 0.15 + (0.8 * i) / (steps.length - 1)));
  const scale = { min: -0.5, max: steps.length - 0.5, log: false };
  return { scale, table, steps, label, below: false, above: false };
}

/** Values as the numbers of their bands. */
export function toBands(scalars: Scalars, steps: readonly number[]): Scalars {
  const { values } = scalars;
  return { ...scalars, values: new Uint8Array(values.length).map((_, i) => steps.indexOf(values[i])) };
}
