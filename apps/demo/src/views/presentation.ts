import type { Image, NumericArray, Range } from '@fieldloom/core';
import type { Item, Lattice, Mesh, Paint, Plane } from '@fieldloom/render/internal';
import type { ColorBarProps } from './ColorBar.js';
import type { ScenePresentation } from './scene/prepare.js';

/** One side of a chart. */
export interface ChartAxis {
  /** What is seen before any zoom. */
  readonly range: Range;
  readonly label: string;
  readonly log?: boolean;
  /** Whether it counts pixels or samples. */
  readonly whole?: boolean;
  /** Whether a y axis runs down the page. */
  readonly reversed?: boolean;
}

/** What the 2D view and the plot share. */
export interface ChartAxes {
  readonly x: ChartAxis;
  readonly y: ChartAxis;
  /** The length of a unit of x over that of a unit of y. Absent where the data fills the frame. */
  readonly aspect?: number;
  readonly title?: string;
}

/** A layer of the 2D view: cells along the axes, or else a mesh. */
export type PlaneLayer = {
  readonly item: Omit<Item, 'curves'>;
  /** Absent for lines in ink. */
  readonly paint?: Paint;
  /** The samples as stored, for an image. */
  readonly image?: Image;
} & (
  | { readonly lattice: Lattice; readonly mesh?: undefined }
  | { readonly mesh: Mesh; readonly lattice?: undefined }
);

/** A name with its CSS colour. */
export interface Swatch {
  readonly label: string;
  readonly color: string;
}

/** Layers in one plane. */
export interface PlanePresentation extends ChartAxes {
  readonly view: 'plane';
  readonly plane: Plane;
  /** Whether it is cut from a volume. */
  readonly isSlice: boolean;
  readonly layers: readonly PlaneLayer[];
  /** How dark the edges of cells are, from 0 to 1. */
  readonly edgeStrength: number;
  readonly bars: readonly ColorBarProps[];
  readonly legend: readonly Swatch[];
}

/** Values against position. */
export interface Curve extends Swatch {
  readonly positions: NumericArray;
  readonly values: NumericArray;
}

/** A line plot. */
export interface PlotPresentation extends ChartAxes {
  readonly view: 'plot';
  readonly curves: readonly Curve[];
}

/** Numbers in rows and columns. */
export interface TablePresentation {
  readonly view: 'table';
  readonly rows: number;
  readonly columns: number;
  /** Row after row. A complex entry takes two values. */
  readonly values: NumericArray;
  readonly complex?: boolean;
  /** Of the columns. Default: their numbers. */
  readonly names?: readonly string[];
}

/** A report, or a file's name. */
export interface TextPresentation {
  readonly view: 'text';
  readonly text: string;
  readonly json?: string;
}

/** An output in the form that its view takes. Plain data, since it comes from the worker. */
export type Presentation =
  ScenePresentation | PlanePresentation | PlotPresentation | TablePresentation | TextPresentation;

/** The kinds of view. */
export type ViewName = Presentation['view'];

/** What the toolbar offers for an output, and the settings in force. */
export interface ViewControls {
  /** The views that fit, the best first. */
  readonly views: readonly ViewName[];
  /** The names of the arrays that can be chosen. */
  readonly arrays: readonly string[];
  readonly array?: string;
  /** How many components the array has, or bands the image. */
  readonly components: number;
  readonly component?: number;
  readonly hasBands: boolean;
  /** For a volume in 2D: the axis across which it is cut. */
  readonly slice?: number;
  readonly colormap?: string;
  readonly log?: boolean;
  readonly edges?: boolean;
}
