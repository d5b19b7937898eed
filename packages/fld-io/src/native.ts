import { FieldloomError, type Warning } from '@fieldloom/core';
import {
  arrayTypes,
  checkPayload,
  counted,
  countExpandedLineFeeds,
  hasBytes,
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

/** A program that prints the form feeds as a line leaves a line end ahead of the data, which would shift every value. */
function withoutLeadingLineEnd(
  body: Uint8Array,
  lengths: readonly number[],
  warnings: Warning[],
): Uint8Array {
  const lineEnd = ['\n', '\r\n'].find(
    (text) => hasBytes(body, text) && lengths.includes(body.length - text.length),
  );
  if (!lineEnd || hasBytes(body, lineEnd, body.length - lineEnd.length)) return body;
  warnings.push({
    code: 'assumed',
    message: 'A line end follows the form feeds; the data is read from the byte after it.',
  });
  return body.subarray(lineEnd.length);
}

/** Finds the values and coordinates after the form feeds, and checks that they fill the file. */
export function locateNative(
  header: Header,
  body: Uint8Array,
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
  const positions = counts.reduce((sum, count) => sum + count, 0);
  // Programs that write doubles may write their coordinates so too, which the length shows.
  const coordinateType = type === 'float64' && body.length === valueBytes + 8 * positions ? type : 'float32';
  const stride = arrayTypes[coordinateType].BYTES_PER_ELEMENT;
  const fullBytes = valueBytes + stride * positions;
  const payload = withoutLeadingLineEnd(
    body,
    parts.coordinates === 'optional' ? [valueBytes, fullBytes] : [fullBytes],
    warnings,
  );

  let hasCoordinates = counts.length > 0;
  if (parts.coordinates === 'optional') {
    // Expanded line feeds could pass for the extents that a uniform field may have.
    const extra = payload.length - valueBytes;
    if (extra > 0 && countExpandedLineFeeds(payload) >= extra) {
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
    at += stride * count;
    return { bytes, type: coordinateType, count, stride };
  });
  return { variables, coordinates };
}
