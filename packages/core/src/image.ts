import { FieldloomError } from './errors.js';
import { valueTypeOf, type NumericArray, type ValueType } from './values.js';
import { counted } from './wording.js';

/** The sample types of an image: those of Khoros. */
export type SampleType =
  'bit' | 'uint8' | 'int16' | 'int32' | 'float32' | 'float64' | 'complex64' | 'complex128';

/** The colour spaces that VIFF can name. A model labels three bands, or the three columns of a map. */
export type ColorModel =
  | 'ntsc-rgb'
  | 'ntsc-cmy'
  | 'ntsc-yiq'
  | 'hsv'
  | 'hls'
  | 'ihs'
  | 'cie-rgb'
  | 'cie-xyz'
  | 'cie-uvw'
  | 'cie-ucs-uvw'
  | 'cie-ucs-sow'
  | 'cie-ucs-lab'
  | 'cie-ucs-luv'
  | 'generic'
  | 'rgb';

/** Look-up tables: a sample chooses one of `entries` entries, each of `columns` values. */
export interface ImageMap {
  /** `per-band` and `cycle` hold one table for each band; `shared` and `group` hold one in all. */
  readonly scheme: 'per-band' | 'cycle' | 'shared' | 'group';
  readonly type: Exclude<SampleType, 'bit' | 'complex128'>;
  readonly entries: number;
  readonly columns: number;
  /** Column c of entry e in table t is at `(t * columns + c) * entries + e`. */
  readonly data: NumericArray;
  /** True if the samples are only indices, with no meaning apart from the map. */
  readonly required?: boolean;
  readonly mapsPerCycle?: number;
  /** Width of an entry seen as a small picture. */
  readonly subrowSize?: number;
}

/** A position for every pixel. */
export interface ImageLocations {
  /** Coordinates per pixel. */
  readonly dimensions: number;
  /** The first coordinate of every pixel, then the second, and so on. */
  readonly data: Float32Array;
}

/** Bands of samples; also a set of signals, or matrices. Plain data, so it can be posted to a worker. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly bands: number;
  readonly type: SampleType;
  /**
   * Sample (x, y) of band b is at `(b * height + y) * width + x`, with (0, 0) at the top left.
   * A bit takes one byte; a complex sample takes two adjacent values, real then imaginary.
   */
  readonly data: NumericArray;
  readonly map?: ImageMap;
  readonly locations?: ImageLocations;
  /** Column and row of the top left pixel in the image that this one was cut from. */
  readonly origin?: readonly [x: number, y: number];
  /** As the file gave it: some writers leave 0 or a denormal number here. */
  readonly pixelSize?: readonly [x: number, y: number];
  /** The place on a map of this image or, if it has an `origin`, of the image that it was cut from. */
  readonly georeference?: {
    /** Width and height of the image that `transform` describes. */
    readonly size: readonly [width: number, height: number];
    /** From column and row to map coordinates, in GDAL's order. (x, y) is the outer corner of pixel (0, 0). */
    readonly transform: readonly [
      x: number,
      xPerColumn: number,
      xPerRow: number,
      y: number,
      yPerColumn: number,
      yPerRow: number,
    ];
    /** The coordinate system, as GeoTIFF keys by number: a code, a list of numbers or a text. */
    readonly keys?: Readonly<Record<number, number | readonly number[] | string>>;
  };
  readonly colorModel?: ColorModel;
  readonly comment?: string;
  /** A hint that each pixel's vector is a flattened small picture with this many rows. */
  readonly subrowSize?: number;
}

/** The element type of each sample type's array, and how many elements a sample takes. */
export const sampleLayouts: Readonly<
  Record<SampleType, { readonly valueType: ValueType; readonly parts: 1 | 2 }>
> = {
  bit: { valueType: 'uint8', parts: 1 },
  uint8: { valueType: 'uint8', parts: 1 },
  int16: { valueType: 'int16', parts: 1 },
  int32: { valueType: 'int32', parts: 1 },
  float32: { valueType: 'float32', parts: 1 },
  float64: { valueType: 'float64', parts: 1 },
  complex64: { valueType: 'float32', parts: 2 },
  complex128: { valueType: 'float64', parts: 2 },
};

/** The element types that are sample types too, narrowest first. */
export const realSampleTypes = ['uint8', 'int16', 'int32', 'float32', 'float64'] as const;

/** Whether a value is an Image rather than a Field. */
export function isImage(value: object): value is Image {
  return 'bands' in value && 'data' in value;
}

/** An image in a few words, for messages. */
export function describeImage({ width, height, bands, type }: Image): string {
  return `${width} x ${height} pixels, ${counted(bands, 'band')} of ${type}`;
}

/** How many tables an image's map holds. */
export function mapTableCount(scheme: ImageMap['scheme'], bands: number): number {
  return scheme === 'per-band' || scheme === 'cycle' ? bands : 1;
}

/** Whether a pixel size can be a length. Zero and float32's denormals are what careless writers leave. */
export function isUsablePixelSize(size: number): boolean {
  return Number.isFinite(size) && Math.abs(size) >= 2 ** -126;
}

function checkSamples(what: string, data: NumericArray, type: SampleType, count: number): void {
  const layout = sampleLayouts[type] as (typeof sampleLayouts)[SampleType] | undefined;
  if (!layout) throw new FieldloomError('bad-input', `${type} is not a sample type.`);
  const found = ArrayBuffer.isView(data) ? `${data.length} ${valueTypeOf(data)} values` : 'no typed array';
  const needed = `${count * layout.parts} ${layout.valueType} values`;
  if (found !== needed) throw new FieldloomError('bad-input', `${what} needs ${needed}, but has ${found}.`);
}

/** Refuses an image whose parts do not fit together, so that loops over it need no checks. */
export function checkImage(image: Image): void {
  const { width, height, bands, map, locations } = image;
  if (![width, height, bands].every((size) => Number.isInteger(size) && size >= 0)) {
    throw new FieldloomError(
      'bad-input',
      `an image's sizes are whole numbers, but this is ${describeImage(image)}.`,
    );
  }
  checkSamples(`an image of ${describeImage(image)}`, image.data, image.type, width * height * bands);
  if (map)
    checkSamples('the map', map.data, map.type, mapTableCount(map.scheme, bands) * map.columns * map.entries);
  if (locations)
    checkSamples('the list of locations', locations.data, 'float32', width * height * locations.dimensions);
}

/** The longest side of an empty array that a file may declare. */
const MAX_EMPTY_SIDE = 2 ** 16;

/** Refuses a file's sizes if one is 0 and another huge. No bytes need back them, yet callers loop over each. */
export function checkEmptySides(sides: readonly number[], what: string): void {
  if (sides.includes(0) && sides.some((side) => side > MAX_EMPTY_SIDE))
    throw new FieldloomError(
      'bad-file',
      `${what} would hold no values, so no size may be over ${MAX_EMPTY_SIDE}.`,
    );
}

/** From an image's columns and rows to map coordinates. */
export type MapTransform = NonNullable<Image['georeference']>['transform'];

/** The transform of an image whose first pixel is this column and row. */
export function startingAt(
  [x, xPerColumn, xPerRow, y, yPerColumn, yPerRow]: MapTransform,
  column: number,
  row: number,
): MapTransform {
  return [
    x + column * xPerColumn + row * xPerRow,
    xPerColumn,
    xPerRow,
    y + column * yPerColumn + row * yPerRow,
    yPerColumn,
    yPerRow,
  ];
}
