import { FieldloomError, type Warning } from '@fieldloom/core';
import {
  arrayTypes,
  checkPayload,
  counted,
  countExpandedLineFeeds,
  textModeError,
} from '@fieldloom/core/internal';
import { coordinateCounts, type Header } from './header.js';
import type { Run } from './item.js';

/** What the bytes after the form feeds should hold: whatever the header does not find elsewhere. */
export interface NativeParts {
  readonly values: boolean;
  readonly coordinates: 'needed' | 'optional' | 'absent';
  readonly allowsFooter: boolean;
}

function isBlank(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte === 0x0a || byte === 0x0d || byte === 0x20 || byte === 0x1a);
}

/** Finds the values and coordinates after the form feeds, and checks that they fill the file. */
export function locateNative(
  header: Header,
  payload: Uint8Array,
  parts: NativeParts,
  warnings: Warning[],
): { variables: Run[]; coordinates: Run[] } {
  const {
    nodes,
    components,
    data: { type },
  } = header;
  const size = arrayTypes[type].BYTES_PER_ELEMENT;
  const valueBytes = parts.values ? nodes * components * size : 0;
  const counts = parts.coordinates === 'absent' ? [] : coordinateCounts(header);
  const fullBytes = valueBytes + 4 * counts.reduce((sum, count) => sum + count, 0);

  let hasCoordinates = counts.length > 0;
  if (parts.coordinates === 'optional') {
    // Expanded line feeds could pass for the extents that a uniform field may have.
    const extra = payload.length - valueBytes;
    if (extra > 2 && countExpandedLineFeeds(payload) === extra) {
      throw textModeError(`the data should take ${valueBytes} bytes, but takes ${payload.length}`);
    }
    hasCoordinates = extra > 0 && !isBlank(payload.subarray(valueBytes));
  }
  const needed = hasCoordinates ? fullBytes : valueBytes;
  const excess = checkPayload(payload, needed, 'the data after the header');
  if (!isBlank(payload.subarray(needed)) && !parts.allowsFooter) {
    const mismatch = `the header implies ${needed} bytes of data, but ${payload.length} follow it`;
    if (excess > Math.max(valueBytes / 2, 64))
      throw new FieldloomError('bad-file', `${mismatch}. Check its sizes, veclen and data type.`);
    warnings.push({
      code: 'inconsistent',
      message: `The last ${counted(excess, 'byte')} are not used: ${mismatch}.`,
    });
    if (parts.coordinates === 'optional') hasCoordinates = false;
  }

  const variables = Array.from({ length: parts.values ? components : 0 }, (_, i): Run => ({
    bytes: payload.subarray(i * size),
    type,
    count: nodes,
    stride: components * size,
  }));
  let at = valueBytes;
  const coordinates = (hasCoordinates ? counts : []).map((count): Run => {
    const bytes = payload.subarray(at);
    at += 4 * count;
    return { bytes, type: 'float32', count, stride: 4 };
  });
  return { variables, coordinates };
}
