import type { DataArray, Field, Grid, Image } from '@fieldloom/core';
import type { Direction } from '../format.js';
import type { Picture } from '../module.js';
import { signalReader } from './blocks.js';
import { signalSet } from './layout.js';

/** More curves than this are shown as an image. */
const MOST_CURVES = 24;

/** The axes of a plot of signals. */
export interface PlotAxes {
  readonly xLabel: string;
  readonly yLabel?: string;
  /** The position of the first sample, and the step to the next, for signals of a given length. */
  readonly positions?: (length: number) => readonly [first: number, step: number];
  /** The position of every sample, instead. */
  readonly axis?: Float64Array;
  /** What the legend calls a curve. Default: signal. */
  readonly noun?: string;
  /** Moves the second half of each signal to the front, as the negative frequencies of a transform. */
  readonly centred?: boolean;
}

/** A line plot with a curve for each signal, or for each part of it. Undefined for data that is a picture in itself. */
export function plotSignals(image: Image, direction: Direction, axes: PlotAxes): Picture | undefined {
  const set = signalSet(image, direction);
  const { count, length, inVectors } = set;
  if (count > MOST_CURVES || (!inVectors && image.width > 1 && image.height > 1)) return undefined;
  const read = signalReader(set);
  const turn = axes.centred ? Math.ceil(length / 2) : 0;
  const nodeArrays = Array.from({ length: count }, (_, index): DataArray[] => {
    const signal = read(index);
    const name = count > 1 ? `${axes.noun ?? 'signal'} ${index}` : '';
    const parts =
      signal instanceof Float64Array
        ? { [name || 'value']: signal }
        : { [`${name} real`]: signal.re, [`${name} imaginary`]: signal.im };
    return Object.entries(parts).map(([label, values]) => ({
      name: label.trim(),
      components: 1,
      values: values.map((_, i) => values[(i + turn) % length]),
    }));
  }).flat();
  const [first, step] = axes.positions?.(length) ?? [0, 1];
  const grid: Grid = axes.axis
    ? { kind: 'rectilinear', dims: [length], axes: [axes.axis] }
    : { kind: 'uniform', dims: [length], origin: [first], spacing: [step] };
  const field: Field = { grid, nodeArrays, cellArrays: [] };
  return { layers: [field], options: { xLabel: axes.xLabel, yLabel: axes.yLabel } };
}
