import { FieldloomError, type Image, type ReadOptions, type ReadResult, type Warning } from '@fieldloom/core';
import {
  checkPayload,
  checkSize,
  copyStrided,
  counted,
  countExpandedLineFeeds,
  textModeError,
  viewOf,
} from '@fieldloom/core/internal';

/** The width and the height. */
export const HEADER_BYTES = 8;

/** The length of the file that starts with these bytes; NaN if they declare no pixel. */
function declaredLength(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  const pixels = bytes.length < HEADER_BYTES ? 0 : view.getUint32(0) * view.getUint32(4);
  return pixels > 0 ? HEADER_BYTES + 4 * pixels : NaN;
}

/** Whether the length is right once each CR LF is taken as LF, in the header too. */
function isExpanded(bytes: Uint8Array): boolean {
  const header = bytes
    .subarray(0, 2 * HEADER_BYTES)
    .filter((byte, at) => byte !== 0x0d || bytes[at + 1] !== 0x0a);
  const excess = bytes.length - declaredLength(header);
  return excess > 0 && excess === countExpandedLineFeeds(bytes);
}

/** Whether the bytes are as long as an AVS X image of the size that they start with, or were before a text-mode transfer. */
export function isAvsX(bytes: Uint8Array): boolean {
  return declaredLength(bytes) === bytes.length || isExpanded(bytes);
}

/** Whether every pixel's alpha is `level`. */
export function hasUniformAlpha(pixels: Uint8Array, level: number): boolean {
  for (let at = 0; at < pixels.length; at += 4) if (pixels[at] !== level) return false;
  return true;
}

/**
 * Reads an AVS X image as bands of red, green and blue. Opacity follows unless it is 0 or 255 throughout,
 * which both mean opaque.
 *
 * @example
 * const { data: image } = readAvsX(readFileSync('mandrill.x'));
 */
export function readAvsX(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<Image> {
  checkPayload(bytes.subarray(0, HEADER_BYTES), HEADER_BYTES, 'the header of an AVS X image');
  if (declaredLength(bytes) !== bytes.length && isExpanded(bytes))
    throw textModeError(`the AVS X image is ${counted(countExpandedLineFeeds(bytes), 'byte')} too long`);
  const width = viewOf(bytes).getUint32(0);
  const height = viewOf(bytes).getUint32(4);
  const count = width * height;
  const what = `an AVS X image of ${width} x ${height} pixels`;
  if (count === 0)
    throw new FieldloomError('bad-file', `the header declares ${what}; at least 1 x 1 is needed.`);
  const excess = checkPayload(bytes.subarray(HEADER_BYTES), 4 * count, what);
  const warnings: Warning[] = [];
  if (excess > 0)
    warnings.push({
      code: 'ignored',
      message: `The file has ${counted(excess, 'byte')} more than ${what} takes.`,
    });

  const pixels = bytes.subarray(HEADER_BYTES, HEADER_BYTES + 4 * count);
  const bands = hasUniformAlpha(pixels, 0) || hasUniformAlpha(pixels, 255) ? 3 : 4;
  checkSize(count * bands, what, options.limits);
  const data = new Uint8Array(count * bands);
  for (let band = 0; band < bands; band++)
    copyStrided(pixels, (band + 1) % 4, 4, data, band * count, 1, count);
  return { data: { width, height, bands, type: 'uint8', data, colorModel: 'rgb' }, warnings };
}
