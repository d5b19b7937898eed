import type { Range } from '@fieldloom/core';
import { formatNumber, PLAIN_COLOR, quote } from '@fieldloom/core/internal';
import { labelOf, type Item, type Scalars } from '../items.js';
import type { ColormapName, Settings } from '../options.js';
import type { ColorBar } from '../page/color-bar.js';
import type { LegendEntry } from '../page/legend.js';
import type { Keys } from '../page/page.js';
import { formatValue } from '../page/ticks.js';
import { isConstant, scaleOver, shownRange } from '../scale.js';
import { colormapAt, colorTable, diverges, type ColorScale } from './colormaps.js';
import { robustRange } from './robust-range.js';
import { steppedBar, stepsOf, toBands } from './steps.js';

/** How a layer is coloured. */
export type Paint =
  | { readonly kind: 'fixed'; readonly color: number }
  | { readonly kind: 'rgba'; readonly rgba: Uint8ClampedArray; readonly onCells: boolean }
  | { readonly kind: 'scalars'; readonly scalars: Scalars; readonly colors: ColorScale };

function automaticRange(
  group: readonly Scalars[],
  full: Range,
  colormap: ColormapName,
  settings: Settings,
): Range {
  if (settings.log) return full;
  const arrays = group.map(({ values }) => values);
  let [min, max] = robustRange(arrays, full);
  if (diverges(colormap) && min < 0 && max > 0) [min, max] = [Math.min(min, -max), Math.max(max, -min)];
  if (min > full[0] || max < full[1]) {
    const show = (range: Range): string => range.map((end) => formatNumber(end, 4)).join(' to ');
    settings.warn(
      'assumed',
      `The colours of ${quote(group[0].name)} span ${show([min, max])}, since the extremes of its full range, ` +
        `${show(full)}, would hide the rest. Give a range to choose otherwise.`,
    );
  }
  return [min, max];
}

function colorBar(
  group: readonly Scalars[],
  full: Range,
  colormap: ColormapName,
  settings: Settings,
): ColorBar {
  const steps = settings.range || settings.log ? undefined : stepsOf(group);
  if (steps) return steppedBar(steps, colormap, labelOf(group[0]));
  const scale = scaleOver(settings.range ?? automaticRange(group, full, colormap, settings), settings.log);
  return {
    scale,
    table: colorTable(colormap),
    label: labelOf(group[0]),
    whole: group.every(({ whole }) => whole) && scale.max - scale.min >= 1,
    below: full[0] < scale.min,
    above: full[1] > scale.max,
  };
}

/** Constant layers take colours far apart along the map, in the order of their values. */
function constantColor(value: number, all: readonly number[], colormap: ColormapName): number {
  const rank = all.filter((other) => other < value).length;
  const alone = diverges(colormap) ? 0.5 + 0.35 * Math.sign(value) : 0.5;
  return colormapAt(colormap, all.length === 1 ? alone : 0.15 + (0.7 * rank) / (all.length - 1));
}

/**
 * The paint of each layer, and the keys that explain them. Layers that show the same quantity share a
 * colour bar; a further quantity gets another bar and another colour map.
 */
export function choosePaints(items: readonly Item[], settings: Settings): { paints: Paint[]; keys: Keys } {
  const groups = new Map<string, Scalars[]>();
  for (const { scalars } of items)
    if (scalars) groups.set(labelOf(scalars), [...(groups.get(labelOf(scalars)) ?? []), scalars]);

  const colormaps = [...new Set<ColormapName>([settings.colormap, 'viridis', 'magma', 'turbo', 'gray'])];
  const colorScales = new Map<Scalars, ColorScale & Pick<ColorBar, 'steps'>>();
  const constants = new Map<Scalars, number>();
  const bars: ColorBar[] = [];
  for (const group of groups.values()) {
    const full = shownRange(
      group.map(({ values }) => values),
      settings,
    );
    const silent = { ...settings, warn: () => undefined };
    const ranges = group.length === 1 ? [full] : group.map(({ values }) => shownRange([values], silent));
    if (!settings.range && ranges.every(isConstant)) {
      group.forEach((scalars, i) => constants.set(scalars, ranges[i][0]));
      continue;
    }
    const bar = colorBar(group, full, colormaps[bars.length % colormaps.length], settings);
    if (settings.range ?? full[0] <= full[1]) bars.push(bar);
    for (const scalars of group) colorScales.set(scalars, bar);
  }

  const legend = new Map<string, LegendEntry>();
  const levels = [...new Set(constants.values())];
  for (const [scalars, value] of constants) {
    const color = constantColor(value, levels, colormaps[bars.length % colormaps.length]);
    colorScales.set(scalars, { scale: scaleOver([value, value], settings.log), table: Int32Array.of(color) });
    const label = `${scalars.name} = ${formatValue(value)} ${scalars.unit ?? ''}`.trim();
    legend.set(label, { label, color, mark: 'patch' });
  }

  const paints = items.map(({ scalars, rgba, rgbaOnCells = false, isImage, color = PLAIN_COLOR }): Paint => {
    const colors = scalars && colorScales.get(scalars);
    if (colors)
      return { kind: 'scalars', scalars: colors.steps ? toBands(scalars, colors.steps) : scalars, colors };
    if (rgba && groups.size === 0 && (settings.log || settings.colormap !== 'viridis'))
      settings.warn(
        'ignored',
        isImage
          ? 'The image has its own colours. Choose a component to see it through a colour map.'
          : 'The field has its own colours. Choose an array to see it through a colour map.',
      );
    return rgba ? { kind: 'rgba', rgba, onCells: rgbaOnCells } : { kind: 'fixed', color };
  });
  return { paints, keys: { bars, legend: [...legend.values()] } };
}
