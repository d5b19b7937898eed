import { FieldloomError, type ByteOrder, type Image, type WriteOptions } from '@fieldloom/core';
import {
  checkChoice,
  checkImage,
  concatBytes,
  describeImage,
  encodeValues,
  isUsablePixelSize,
  viewOf,
} from '@fieldloom/core/internal';
import {
  colorModels,
  COMMENT_BYTES,
  COMMENT_OFFSET,
  HEADER_BYTES,
  integerFields,
  machineCodes,
  mapSchemes,
  mapTypes,
  PIXEL_SIZE_OFFSET,
  sampleTypes,
  type HeaderIntegers,
} from './header.js';
import { packBits } from './numbers.js';

/** Options of {@link writeViff}. */
export interface WriteViffOptions extends WriteOptions {
  /** Default: little. Every reader that is known takes both. */
  readonly byteOrder?: ByteOrder;
  /**
   * Stores several images under one header, as Khoros does; they must differ only in their samples.
   * By default each has its own header, which is the only form that ImageMagick reads.
   */
  readonly sharedHeader?: boolean;
}

/** The header's number for a name. JavaScript callers have no compiler to keep a wrong one out of the file. */
function codeOf(names: readonly (string | undefined)[], name: string | undefined, what: string): number {
  const code = names.indexOf(name);
  if (code >= 0) return code;
  throw new FieldloomError(
    'bad-input',
    `${name} is not a VIFF ${what}; those are ${names.filter(Boolean).join(', ')}.`,
  );
}

function encodeHeader(image: Image, images: number, order: ByteOrder, options: WriteOptions): Uint8Array {
  const { width, height, bands, map, locations, origin } = image;
  const integers: HeaderIntegers = {
    width,
    height,
    bands,
    images,
    subrowSize: image.subrowSize ?? 0,
    startX: origin?.[0] ?? -1,
    startY: origin?.[1] ?? -1,
    locationType: locations ? 2 : 1,
    locationDimensions: locations?.dimensions ?? 0,
    sampleType: sampleTypes.indexOf(image.type),
    encoding: 0,
    mapScheme: codeOf(mapSchemes, map?.scheme, 'map scheme'),
    mapType: codeOf(mapTypes, map?.type, 'map type'),
    mapColumns: map?.columns ?? 0,
    mapEntries: map?.entries ?? 0,
    mapSubrowSize: map?.subrowSize ?? 0,
    mapEnable: map?.required ? 2 : 1,
    mapsPerCycle: map?.mapsPerCycle ?? 0,
    colorModel: codeOf(colorModels, image.colorModel, 'colour model'),
  };
  const bytes = new Uint8Array(HEADER_BYTES);
  bytes.set([0xab, 0x01, 0x01, 0x03, machineCodes[order]]);
  const view = viewOf(bytes);
  for (const [name, offset] of Object.entries(integerFields)) {
    view.setInt32(offset, integers[name as keyof HeaderIntegers], order === 'little');
  }
  const pixelSize = image.pixelSize?.every(isUsablePixelSize) ? image.pixelSize : [1, 1];
  bytes.set(encodeValues(Float32Array.from(pixelSize), order), PIXEL_SIZE_OFFSET);

  const comment = image.comment ?? '';
  const { read } = new TextEncoder().encodeInto(
    comment,
    bytes.subarray(COMMENT_OFFSET, COMMENT_OFFSET + COMMENT_BYTES - 1),
  );
  if (read < comment.length)
    options.onWarning?.({
      code: 'lossy',
      message: `The comment is cut to VIFF's ${COMMENT_BYTES - 1} bytes.`,
    });
  return bytes;
}

/** Everything before the samples. */
function encodePreamble(image: Image, images: number, order: ByteOrder, options: WriteOptions): Uint8Array {
  const parts = [image.map, image.locations].flatMap((part) =>
    part ? [encodeValues(part.data, order)] : [],
  );
  return concatBytes([encodeHeader(image, images, order, options), ...parts]);
}

function encodeSamples({ type, data, width, height, bands }: Image, order: ByteOrder): Uint8Array {
  return type === 'bit' ? packBits(data, width, height * bands) : encodeValues(data, order);
}

/**
 * Writes one or several images as a Khoros 1 VIFF file, with their maps, locations and header fields.
 *
 * @example
 * writeFileSync('ramp.xv', writeViff({ width: 2, height: 1, bands: 1, type: 'uint8', data: Uint8Array.of(0, 255) }));
 */
export function writeViff(images: Image | readonly Image[], options: WriteViffOptions = {}): Uint8Array {
  const order = checkChoice('byteOrder', options.byteOrder ?? 'little', ['little', 'big']);
  const list = [images].flat();
  if (list.length === 0) throw new FieldloomError('bad-input', 'a VIFF file needs at least one image.');
  list.forEach(checkImage);
  if (!options.sharedHeader) {
    return concatBytes(
      list.flatMap((image) => [encodePreamble(image, 1, order, options), encodeSamples(image, order)]),
    );
  }
  const shared = encodePreamble(list[0], list.length, order, options);
  list.forEach((image, i) => {
    const own = encodePreamble(image, list.length, order, {});
    if (own.length === shared.length && own.every((byte, at) => byte === shared[at])) return;
    throw new FieldloomError(
      'bad-input',
      `images under one header may differ only in their samples, but image ${i} (${describeImage(image)}) ` +
        `has other sizes, maps or header fields than image 0 (${describeImage(list[0])}).`,
    );
  });
  return concatBytes([shared, ...list.map((image) => encodeSamples(image, order))]);
}
