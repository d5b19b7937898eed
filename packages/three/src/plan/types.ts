import type { Range } from '@fieldloom/core';
import type { RenderOptions } from '@fieldloom/render';

/** What is drawn, and in which colours. Each option means what it does in a figure of `@fieldloom/render`. */
export interface PlanSceneOptions extends Pick<
  RenderOptions,
  'array' | 'component' | 'colormap' | 'range' | 'log' | 'edges' | 'onWarning' | 'limits'
> {}

/** What the colours stand for, so that a page can explain them. Colours are `#rrggbb`. */
export interface ColorKey {
  /** One for each quantity that is shown on a continuous scale. */
  readonly bars: readonly {
    readonly label: string;
    readonly range: Range;
    readonly log: boolean;
    /** Evenly spread from the low end to the high end. */
    readonly colors: readonly string[];
  }[];
  /** One for each constant layer, such as an isosurface, and for each of a few classes of cells. */
  readonly legend: readonly { readonly label: string; readonly color: string }[];
}

export type Point = readonly [x: number, y: number, z: number];

/** sRGB bytes with alpha, from the bottom row up. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
  /** Whether any alpha is 0. */
  readonly hasHoles?: boolean;
}

/** One colour as 0xrrggbb, linear red, green and blue for each vertex, or a place in a texture for each. */
export type Coloring =
  | { readonly color: number }
  | { readonly colors: Float32Array }
  | { readonly uvs: Float32Array; readonly texture: Pixels };

/** What one call to the GPU draws. */
export interface Shape {
  readonly kind: 'surface' | 'lines' | 'edges' | 'points';
  /** Positions are measured from here, so that 32 bits are enough for them. */
  readonly origin: Point;
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
  readonly normals?: Float32Array;
  readonly coloring: Coloring;
  readonly opacity: number;
}

/** Text at a place in the world. */
export interface Label {
  readonly text: string;
  readonly position: Point;
  /** What the text runs along. Without it, the text stands beside its position. */
  readonly direction?: Point;
}

/** Layers worked out into vertices. Plain data, so it can be posted from a worker. Only `bounds` and `key` are stable. */
export interface ScenePlan {
  /** The ranges of x, y and z in the world; NaN if there is nothing to draw. */
  readonly bounds: readonly Range[];
  readonly key: ColorKey;
  readonly shapes: readonly Shape[];
  readonly labels: readonly Label[];
}
