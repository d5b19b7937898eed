import type { Axis } from '@fieldloom/render/internal';
import type { ChartAxis } from '../presentation.js';

/** The axis of a saved figure as that of a chart. */
export function toChartAxis({ scale: { min, max, log }, label, whole, reversed }: Axis): ChartAxis {
  return { range: [min, max], log, label, whole, reversed };
}
