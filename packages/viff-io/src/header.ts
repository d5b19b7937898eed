import {
  FieldloomError,
  type ByteOrder,
  type ColorModel,
  type ImageMap,
  type SampleType,
} from '@fieldloom/core';
import { decodeText, hasBytes, viewOf } from '@fieldloom/core/internal';
import { decodeSamples, type Machine } from './numbers.js';

export const HEADER_BYTES = 1024;
export const COMMENT_OFFSET = 8;
export const COMMENT_BYTES = 512;

/** Offsets of the header's 32-bit integers. */
export const integerFields = {
  width: 520,
  height: 524,
  subrowSize: 528,
  startX: 532,
  startY: 536,
  locationType: 548,
  locationDimensions: 552,
  images: 556,
  bands: 560,
  sampleType: 564,
  encoding: 568,
  mapScheme: 572,
  mapType: 576,
  mapColumns: 580,
  mapEntries: 584,
  mapSubrowSize: 588,
  mapEnable: 592,
  mapsPerCycle: 596,
  colorModel: 600,
} as const;
export const PIXEL_SIZE_OFFSET = 540;

export type HeaderIntegers = Readonly<Record<keyof typeof integerFields, number>>;

export interface Header extends HeaderIntegers {
  readonly pixelSize: readonly [number, number];
  readonly comment: string;
}

// In each table, a name's index is its number in the header. Doubles are 9 in samples but 7 in maps.
const unassigned = undefined;
export const sampleTypes: readonly (SampleType | undefined)[] = [
  'bit',
  'uint8',
  'int16',
  unassigned,
  'int32',
  'float32',
  'complex64',
  unassigned,
  unassigned,
  'float64',
  'complex128',
];
export const mapTypes: readonly (ImageMap['type'] | undefined)[] = [
  unassigned,
  'uint8',
  'int16',
  unassigned,
  'int32',
  'float32',
  'complex64',
  'float64',
];
export const mapSchemes: readonly (ImageMap['scheme'] | undefined)[] = [
  unassigned,
  'per-band',
  'cycle',
  'shared',
  'group',
];
export const colorModels: readonly (ColorModel | undefined)[] = [
  unassigned,
  'ntsc-rgb',
  'ntsc-cmy',
  'ntsc-yiq',
  'hsv',
  'hls',
  'ihs',
  'cie-rgb',
  'cie-xyz',
  'cie-uvw',
  'cie-ucs-uvw',
  'cie-ucs-sow',
  'cie-ucs-lab',
  'cie-ucs-luv',
  'generic',
  'rgb',
];
export const machineCodes: Readonly<Record<ByteOrder, number>> = { big: 0x02, little: 0x08 };

/** Whether a Khoros 1 header starts at `offset`. */
export function hasMagic(bytes: Uint8Array, offset = 0): boolean {
  return hasBytes(bytes, [0xab, 0x01], offset);
}

/** The name of a later Khoros format that these bytes are in, if any. */
function laterFormat(bytes: Uint8Array): string | undefined {
  if (hasBytes(bytes, [0x01, 0x03, 0x13, 0x5e])) return 'KDF (Khoros Data Format)';
  const isDatabase = [0xce, 0xcf].some(
    (last) => hasBytes(bytes, [0x13, 0x57, 0x9a, last], 1) || hasBytes(bytes, [last, 0x9a, 0x57, 0x13], 1),
  );
  return isDatabase ? 'Khoros 2 VIFF' : undefined;
}

/** Whether the bytes start like a Khoros file. That includes the later formats, which `readViff` refuses by name. */
export function isViff(bytes: Uint8Array): boolean {
  return hasMagic(bytes) || laterFormat(bytes) !== undefined;
}

/** Refuses bytes that do not start with a whole Khoros 1 header. */
export function checkSignature(bytes: Uint8Array): void {
  const later = laterFormat(bytes);
  if (later) {
    const reason = `this is a ${later} file; only Khoros 1 VIFF is read. In Khoros 2, save it in the "xvimage" format.`;
    throw new FieldloomError('unsupported', reason);
  }
  if (!hasMagic(bytes))
    throw new FieldloomError('bad-file', 'this is not a VIFF file: it does not start with the bytes AB 01.');
  if (bytes.length < HEADER_BYTES) {
    const reason = `the file is cut short: a VIFF header needs ${HEADER_BYTES} bytes, but only ${bytes.length} are there.`;
    throw new FieldloomError('truncated', reason);
  }
}

/** The header's fields as `machine` would have written them. Nothing is checked. */
export function decodeHeader(bytes: Uint8Array, machine: Machine): Header {
  const view = viewOf(bytes);
  const integers = Object.fromEntries(
    Object.entries(integerFields).map(([name, offset]) => [
      name,
      view.getUint32(offset, machine.order === 'little'),
    ]),
  ) as HeaderIntegers;
  // A Cray writes its header with IEEE floats.
  const headerMachine = machine.floats === 'cray' ? { ...machine, floats: 'ieee' as const } : machine;
  const [x, y] = decodeSamples(bytes.subarray(PIXEL_SIZE_OFFSET), 'float32', 2, headerMachine);
  const comment = bytes.subarray(COMMENT_OFFSET, COMMENT_OFFSET + COMMENT_BYTES);
  const end = comment.indexOf(0);
  return {
    ...integers,
    pixelSize: [x, y],
    comment: decodeText(end < 0 ? comment : comment.subarray(0, end)),
  };
}
