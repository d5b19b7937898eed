import type { ArraySelector, Field, Image, Limits, Range, Warning, WarningCode } from '@fieldloom/core';
import { checkChoice, checkFinite, checkInteger, checkSize, optionError } from '@fieldloom/core/internal';

/** The colour maps. `diverging` runs from blue through white to red, and `red-blue` the other way. */
export type ColormapName = 'viridis' | 'diverging' | 'red-blue' | 'gray' | 'magma' | 'turbo';

/** Data with its own choice of colours. */
export interface Layer {
  readonly data: Field | Image;
  /** Overrides {@link RenderOptions.array}. */
  readonly array?: ArraySelector;
  /** Overrides {@link RenderOptions.component}. */
  readonly component?: number;
  /** One colour, as `#rrggbb`, in place of an array's colours. */
  readonly color?: string;
  /** From 0 to 1. In a 3D view, opaque layers show through the nearest surface that has less than 1. Default: 1. */
  readonly opacity?: number;
  /** What the colour bar calls its values. Default: the array's name and unit. */
  readonly label?: string;
}

/** What a figure shows. Later layers lie over earlier ones. */
export type Layers = Field | Image | Layer | readonly (Field | Image | Layer)[];

/** Options of `renderSvg` and `renderPng`. */
export interface RenderOptions {
  /** In pixels; text and lines grow with it. Default: 960 by 720, or 1440 by 540 for a volume's slices. */
  readonly size?: readonly [width: number, height: number];
  /** Where the viewer stands, in degrees from +x towards +y. Default: -60. Giving it shows a plane in 3D. */
  readonly azimuth?: number;
  /** Degrees above the x-y plane; z is up. Default: 30. Giving it shows a plane in 3D. */
  readonly elevation?: number;
  /** Default: `viridis`. `diverging` and `red-blue` are centred on 0 if the data spans 0 and no range is given. */
  readonly colormap?: ColormapName;
  /** The ends of the colour scale, or of a line plot's y axis. Default: from the data. */
  readonly range?: readonly [min: number, max: number];
  /** A logarithmic colour scale, or y axis in a line plot. */
  readonly log?: boolean;
  /** By name, or by number from 0, node arrays before cell arrays. Default: the first; in a line plot, all. */
  readonly array?: ArraySelector;
  /** A vector's component or an image's band, from 0. Default: the magnitude. */
  readonly component?: number;
  readonly title?: string;
  readonly xLabel?: string;
  readonly yLabel?: string;
  /** Whether to draw axes with their ticks and labels. Default: true. */
  readonly axes?: boolean;
  /** `equal` keeps shapes; `fill` stretches them. Default: `auto`, which is equal unless the sides differ absurdly. */
  readonly aspect?: 'auto' | 'equal' | 'fill';
  /** Whether to draw the edges of cells. Default: faintly, on a lone solid or flat mesh of one colour. */
  readonly edges?: boolean;
  /** Told of choices that were made, and of whatever the picture leaves out. */
  readonly onWarning?: (warning: Warning) => void;
  readonly limits?: Limits;
}

/** Checked options, with the defaults that do not depend on the data. */
export interface Settings extends RenderOptions {
  readonly colormap: ColormapName;
  readonly log: boolean;
  readonly axes: boolean;
  readonly aspect: 'auto' | 'equal' | 'fill';
  /** How dark the edges of a mesh's cells are, from 0 to 1. */
  readonly edgeStrength: number;
  /** Passes each distinct warning on once. */
  readonly warn: (code: WarningCode, message: string) => void;
}

const MAX_SIDE = 16384;

function checkPair(name: string, pair: readonly number[], needed: string): void {
  if (pair?.length !== 2) throw optionError(name, pair, needed);
}

function checkRange(range: Range, log: boolean): void {
  checkPair('range', range, 'a minimum and a maximum');
  const [min, max] = range.map((end) => checkFinite('each end of range', end));
  if (min >= max) throw optionError('range', range, 'a minimum and a greater maximum');
  if (log && min <= 0) throw optionError('range', range, 'above 0 on a logarithmic scale');
}

/** Checks the options and fills in defaults. */
export function toSettings(options: RenderOptions): Settings {
  const { size, range, colormap = 'viridis', aspect = 'auto', log = false, axes = true } = options;
  if (size !== undefined) {
    checkPair('size', size, 'a width and a height');
    checkInteger('the width', size[0], 1, MAX_SIDE);
    checkInteger('the height', size[1], 1, MAX_SIDE);
  }
  if (range !== undefined) checkRange(range, log);
  checkFinite('azimuth', options.azimuth ?? 0);
  checkFinite('elevation', options.elevation ?? 0);
  checkInteger('component', options.component ?? 0, 0);
  const told = new Set<string>();
  return {
    ...options,
    colormap: checkChoice('colormap', colormap, [
      'viridis',
      'diverging',
      'red-blue',
      'gray',
      'magma',
      'turbo',
    ]),
    aspect: checkChoice('aspect', aspect, ['auto', 'equal', 'fill']),
    log,
    axes,
    edgeStrength: options.edges ? 1 : 0,
    warn(code, message) {
      if (!told.has(message)) options.onWarning?.({ code, message });
      told.add(message);
    },
  };
}

/** The figure's width and height, within the limits. */
export function figureSize({ size = [960, 720], limits }: Settings): readonly [number, number] {
  checkSize(4 * size[0] * size[1], `a picture of ${size[0]} x ${size[1]} pixels`, limits);
  return size;
}

/** Whether sides of these lengths are drawn to one scale. `absurd` is the ratio past which `auto` gives up. */
export function keepsShape(sides: readonly number[], absurd: number, { aspect }: Settings): boolean {
  return aspect === 'auto' ? Math.max(...sides) <= absurd * Math.min(...sides) : aspect === 'equal';
}
