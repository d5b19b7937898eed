import { FieldloomError } from '@fieldloom/core';
import { checkPayload, crc32, hasBytes, textModeError, viewOf } from '@fieldloom/core/internal';

/** As in PNG, the signature shows a transfer that drops the top bit or changes line ends. */
const SIGNATURE = '\x89FLZ\r\n\x1a\n';
const VERSION = 1;
const PREAMBLE_BYTES = 20;

/** Whether the bytes start as a .flz file does, even one whose line ends a transfer has changed. */
export function isFlz(bytes: Uint8Array): boolean {
  return hasBytes(bytes, SIGNATURE.slice(0, 4));
}

/** The bytes that go before a directory. */
export function encodePreamble(directory: Uint8Array): Uint8Array {
  const bytes = Uint8Array.from({ length: PREAMBLE_BYTES }, (_, i) => SIGNATURE.charCodeAt(i));
  [VERSION, directory.length, crc32(directory)].forEach((word, i) =>
    viewOf(bytes).setUint32(8 + 4 * i, word, true),
  );
  return bytes;
}

/** A file's checked directory, and the bytes after it. */
export function splitFile(bytes: Uint8Array): { directory: Uint8Array; payload: Uint8Array } {
  if (!isFlz(bytes))
    throw new FieldloomError('bad-file', 'this is not a .flz file: the signature is missing.');
  checkPayload(bytes.subarray(0, PREAMBLE_BYTES), PREAMBLE_BYTES, 'the preamble');
  if (hasBytes(bytes, '\r\r\n', 4) || hasBytes(bytes, '\r\n\x1a\r\n', 4))
    throw textModeError('the signature shows it');
  if (!hasBytes(bytes, SIGNATURE))
    throw new FieldloomError('damaged', 'the signature is damaged, as by a text-mode transfer.');
  const [version, length, checksum] = [8, 12, 16].map((at) => viewOf(bytes).getUint32(at, true));
  if (version === 0) throw new FieldloomError('damaged', 'the version is 0, which no .flz file has.');
  if (version > VERSION) {
    const reason = `this is .flz version ${version}, but this release reads up to version ${VERSION}. Upgrade Fieldloom.`;
    throw new FieldloomError('unsupported', reason);
  }
  const directory = bytes.subarray(PREAMBLE_BYTES, PREAMBLE_BYTES + length);
  checkPayload(directory, length, 'the directory');
  if (crc32(directory) !== checksum)
    throw new FieldloomError('damaged', 'the directory fails its checksum.', { offset: PREAMBLE_BYTES });
  return { directory, payload: bytes.subarray(PREAMBLE_BYTES + length) };
}
