import type { Layer } from '@fieldloom/render';
import { layOutPlot, toHex, toItems, type Settings } from '@fieldloom/render/internal';
import { toChartAxis } from '../chart/chart-axis.js';
import type { PlotPresentation } from '../presentation.js';

/** A curve for each array of the layers, or each band, as in saved figures. */
export function preparePlot(layers: readonly Layer[], settings: Settings): PlotPresentation {
  const { curves, axes, entries } = layOutPlot(toItems(layers, settings), settings);
  return {
    view: 'plot',
    title: settings.title,
    x: toChartAxis(axes.x),
    y: toChartAxis(axes.y),
    curves: curves.map(({ positions, scalars }, i) => ({
      label: entries[i].label,
      color: toHex(entries[i].color),
      positions,
      values: scalars.values,
    })),
  };
}
