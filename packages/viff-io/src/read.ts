import {
  FieldloomError,
  type ByteOrder,
  type Image,
  type ImageMap,
  type ReadOptions,
  type ReadResult,
  type Series,
  type Warning,
} from '@fieldloom/core';
import {
  arrayTypes,
  checkChoice,
  checkEmptySides,
  checkPayload,
  checkSize,
  counted,
  countExpandedLineFeeds,
  createSeries,
  mapTableCount,
  sampleLayouts,
  textModeError,
} from '@fieldloom/core/internal';
import { checkSignature, colorModels, hasMagic, HEADER_BYTES } from './header.js';
import { findLayout, type Layout } from './layout.js';
import { decodeSamples, unpackBits } from './numbers.js';

/** Options of {@link readViffSeries}. */
export interface ReadViffSeriesOptions extends ReadOptions {
  /** Reads IEEE numbers in this order, whatever machine the header names. */
  readonly byteOrder?: ByteOrder;
}

/** Options of {@link readViff}. */
export interface ReadViffOptions extends ReadViffSeriesOptions {
  /** Which image of a file that has several, from 0. Default: 0. */
  readonly step?: number;
}

/** A header with everything that belongs to it. */
interface Frame {
  readonly layout: Layout;
  readonly payload: Uint8Array;
}

const MAP_FORCED = 2;
const MAX_IMAGES = 2 ** 24;

function checkLayoutSize(
  { header, type, mapBytes, locationBytes, images }: Layout,
  options: ReadOptions,
): void {
  const { valueType, parts } = sampleLayouts[type];
  const { width, height, bands } = header;
  const bytes = width * height * bands * parts * arrayTypes[valueType].BYTES_PER_ELEMENT;
  const what = `the declared ${width} x ${height} pixels in ${counted(bands, 'band')} of ${type}`;
  checkSize(bytes, what, options.limits);
  checkEmptySides([width, height, bands], what);
  checkSize(Math.max(mapBytes, locationBytes), 'the declared maps or locations', options.limits);
  if (images > MAX_IMAGES)
    throw new FieldloomError(
      'bad-file',
      `the header declares ${images} images; at most ${MAX_IMAGES} are read.`,
    );
}

/** The layout of the first frame in `bytes`, checked against the limits and the bytes present. */
function checkedLayout(bytes: Uint8Array, options: ReadViffSeriesOptions): Layout {
  checkSignature(bytes);
  const layout = findLayout(bytes, options.byteOrder);
  checkLayoutSize(layout, options);
  if (!hasMagic(bytes, HEADER_BYTES + layout.payloadBytes)) {
    checkPayload(bytes.subarray(HEADER_BYTES), layout.payloadBytes, 'the image data');
  }
  return layout;
}

/** A line feed in the comment or in a size shifts the rest of the header, so undo the change and see if all fits. */
function checkHeaderTransfer(bytes: Uint8Array, options: ReadViffSeriesOptions): void {
  if (countExpandedLineFeeds(bytes.subarray(0, HEADER_BYTES)) === 0 || countExpandedLineFeeds(bytes) === 0)
    return;
  const restored = bytes.filter((byte, i) => byte !== 0x0d || bytes[i + 1] !== 0x0a);
  let layout: Layout;
  try {
    layout = checkedLayout(restored, options);
  } catch {
    return; // Undoing does not help, so the file is judged as it stands.
  }
  const end = HEADER_BYTES + layout.payloadBytes;
  if (end === restored.length || hasMagic(restored, end))
    throw textModeError('the header fits the file only with that undone');
}

function decodeMap({ layout: { map, header, machine }, payload }: Frame): ImageMap | undefined {
  if (!map) return undefined;
  const { mapColumns: columns, mapEntries: entries, mapsPerCycle, mapSubrowSize: subrowSize } = header;
  return {
    ...map,
    entries,
    columns,
    data: decodeSamples(
      payload,
      map.type,
      mapTableCount(map.scheme, header.bands) * columns * entries,
      machine,
    ),
    ...(header.mapEnable === MAP_FORCED && { required: true }),
    ...(map.scheme === 'cycle' && { mapsPerCycle }),
    ...(subrowSize > 0 && { subrowSize }),
  };
}

function decodeImage(frame: Frame, index: number): Image {
  const { header, type, machine, mapBytes, locationBytes, imageBytes } = frame.layout;
  const { width, height, bands, pixelSize, comment, subrowSize, locationDimensions: dimensions } = header;
  const samples = frame.payload.subarray(mapBytes + locationBytes + index * imageBytes);
  const data =
    type === 'bit'
      ? unpackBits(samples, width, height * bands)
      : decodeSamples(samples, type, width * height * bands, machine);
  const map = decodeMap(frame);
  const locations = locationBytes > 0 && {
    dimensions,
    data: decodeSamples(
      frame.payload.subarray(mapBytes),
      'float32',
      width * height * dimensions,
      machine,
    ) as Float32Array,
  };
  const origin = [header.startX | 0, header.startY | 0] as const;
  const colorModel = colorModels[header.colorModel];
  return {
    width,
    height,
    bands,
    type,
    data,
    pixelSize,
    ...(map && { map }),
    ...(locations && { locations }),
    ...(origin.every((start) => start >= 0) && { origin }),
    ...(colorModel && { colorModel }),
    ...(comment && { comment }),
    ...(subrowSize > 0 && { subrowSize }),
  };
}

/** Opens every image of a Khoros 1 VIFF file: those that share a header, and frames that follow one another. */
export function readViffSeries(bytes: Uint8Array, options: ReadViffSeriesOptions = {}): Series<Image> {
  if (options.byteOrder) checkChoice('byteOrder', options.byteOrder, ['little', 'big']);
  const images: { frame: Frame; index: number }[] = [];
  const warnings: Warning[] = [];
  checkHeaderTransfer(bytes, options);
  let rest = bytes;
  do {
    let layout: Layout;
    try {
      layout = checkedLayout(rest, options);
    } catch (error) {
      if (images.length === 0 || !(error instanceof FieldloomError)) throw error;
      const offset = bytes.length - rest.length + (error.place.offset ?? 0);
      throw new FieldloomError(error.code, `in image ${images.length} (from 0), ${error.reason}`, { offset });
    }
    const frame = { layout, payload: rest.subarray(HEADER_BYTES) };
    for (let index = 0; index < layout.images; index++) images.push({ frame, index });
    rest = frame.payload.subarray(layout.payloadBytes);
  } while (hasMagic(rest));
  if (rest.length > 0)
    warnings.push({
      code: 'ignored',
      message: `The file goes on for ${counted(rest.length, 'byte')} after the image data.`,
    });

  return createSeries(new Array<object>(images.length).fill({}), (step) => {
    const { frame, index } = images[step];
    return { data: decodeImage(frame, index), warnings: [...frame.layout.warnings, ...warnings] };
  });
}

/**
 * Reads one image of a Khoros 1 VIFF file. Samples are as stored: a map comes with them, unapplied.
 *
 * @example
 * const { data: image, warnings } = readViff(readFileSync('ball.xv'));
 */
export function readViff(bytes: Uint8Array, options: ReadViffOptions = {}): ReadResult<Image> {
  return readViffSeries(bytes, options).read(options.step ?? 0);
}
