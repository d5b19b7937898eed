import {
  FieldloomError,
  type ByteOrder,
  type ImageMap,
  type SampleType,
  type Warning,
} from '@fieldloom/core';
import { mapTableCount, oppositeOrder } from '@fieldloom/core/internal';
import {
  decodeHeader,
  HEADER_BYTES,
  integerFields,
  mapSchemes,
  mapTypes,
  sampleTypes,
  type Header,
} from './header.js';
import { bitRowBytes, machines, storedSize, type Machine } from './numbers.js';

/** A checked header, and the sizes in bytes of the parts that follow it in this order. */
export interface Layout {
  readonly machine: Machine;
  readonly header: Header;
  readonly type: SampleType;
  readonly map?: Pick<ImageMap, 'scheme' | 'type'>;
  readonly mapBytes: number;
  readonly locationBytes: number;
  /** Of one image. */
  readonly imageBytes: number;
  readonly images: number;
  /** Of everything after the header. */
  readonly payloadBytes: number;
  readonly warnings: readonly Warning[];
}

const encodings = ['raw', 'Unix compress', 'run-length', 'transform', 'CCITT', 'ADPCM', 'generic'];
const EXPLICIT_LOCATIONS = 2;

function layOut(bytes: Uint8Array, machine: Machine): Layout | FieldloomError {
  const header = decodeHeader(bytes, machine);
  const invalid = (field: keyof typeof integerFields, name: string): FieldloomError =>
    new FieldloomError('bad-file', `${header[field]} is not a VIFF ${name}.`, {
      offset: integerFields[field],
    });
  const { width, height, bands } = header;

  const type = sampleTypes[header.sampleType];
  if (!type) return invalid('sampleType', 'sample type');
  if (header.encoding >= encodings.length) return invalid('encoding', 'encoding');
  if (header.encoding !== 0) {
    const reason = `the samples are stored with ${encodings[header.encoding]} encoding; only raw VIFF is read.`;
    return new FieldloomError('unsupported', reason, { offset: integerFields.encoding });
  }
  if (header.mapScheme >= mapSchemes.length) return invalid('mapScheme', 'map scheme');
  const scheme = mapSchemes[header.mapScheme];
  const mapType = mapTypes[header.mapType];
  if (scheme && header.mapType !== 0 && !mapType) return invalid('mapType', 'map type');

  const mapCells = scheme ? mapTableCount(scheme, bands) * header.mapColumns * header.mapEntries : 0;
  const map = scheme && mapType && mapCells > 0 ? { scheme, type: mapType } : undefined;
  const mapBytes = map ? mapCells * storedSize(map.type, machine) : 0;
  const imageBytes =
    bands * height * (type === 'bit' ? bitRowBytes(width) : width * storedSize(type, machine));
  const images = imageBytes === 0 ? 1 : Math.max(header.images, 1);
  let locationBytes = width * height * header.locationDimensions * storedSize('float32', machine);
  // Khoros sizes this part from location_dim alone; other writers leave that field stale in implicit files.
  const present = bytes.length - HEADER_BYTES - mapBytes - images * imageBytes;
  if (header.locationType !== EXPLICIT_LOCATIONS && present !== locationBytes) locationBytes = 0;
  const payloadBytes = mapBytes + locationBytes + images * imageBytes;
  return {
    machine,
    header,
    type,
    map,
    mapBytes,
    locationBytes,
    imageBytes,
    images,
    payloadBytes,
    warnings: [],
  };
}

/** Bytes that read as a VAX 1.0 are 80 40 00 00; an IEEE 1.0 in a file labelled VAX shows a PC at work. */
function isMislabelledVax(bytes: Uint8Array, machine: Machine): boolean {
  return (
    machine.floats === 'vax' &&
    decodeHeader(bytes, { order: 'little', floats: 'ieee' }).pixelSize.every((size) => size === 1)
  );
}

/** The layout of the frame that starts `bytes`: in the byte order that it names, unless only the other one fits. */
export function findLayout(bytes: Uint8Array, forced: ByteOrder | undefined): Layout {
  const fits = (layout: Layout | FieldloomError): layout is Layout =>
    !(layout instanceof FieldloomError) && HEADER_BYTES + layout.payloadBytes <= bytes.length;
  const labelled = forced ? { order: forced, floats: 'ieee' as const } : machines[bytes[4]];
  const machine = labelled ?? { order: 'big', floats: 'ieee' };
  const guessed = (layout: Layout, label: string): Layout => {
    const message =
      `The header ${label}, but its fields make sense only as ${layout.machine.order}-endian IEEE, so it is read that way. ` +
      'Override with --byte-order (the byteOrder option).';
    return { ...layout, warnings: [{ code: 'byte-order', message }] };
  };
  const unknown = `names an unknown machine (${bytes[4]})`;

  const isPc = isMislabelledVax(bytes, machine);
  const stated = layOut(bytes, isPc ? { order: 'little', floats: 'ieee' } : machine);
  if (fits(stated)) return isPc ? guessed(stated, 'says VAX') : labelled ? stated : guessed(stated, unknown);
  const other = forced ? stated : layOut(bytes, { order: oppositeOrder(machine.order), floats: 'ieee' });
  if (fits(other)) return guessed(other, labelled ? `says ${machine.order}-endian` : unknown);
  // Neither fits: the caller reports the missing bytes of the more modest valid header.
  const candidates: (Layout | FieldloomError)[] = [stated, other];
  const valid = candidates.filter((layout): layout is Layout => !(layout instanceof FieldloomError));
  if (valid.length === 0) throw stated;
  return valid.reduce((a, b) => (b.images < a.images && b.payloadBytes < a.payloadBytes ? b : a));
}
