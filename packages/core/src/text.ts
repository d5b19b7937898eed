import { hasBytes } from './bytes.js';

function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (hasBytes(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (hasBytes(bytes, [0xfe, 0xff])) return 'utf-16be';
  // With no mark, UTF-16 shows as ASCII characters that alternate with zeros.
  const start = bytes.subarray(0, 8);
  const zeroAt = (parity: number): boolean =>
    start.length >= 4 && start.every((byte, i) => (byte === 0) === (i % 2 === parity));
  return zeroAt(1) ? 'utf-16le' : zeroAt(0) ? 'utf-16be' : undefined;
}

/** A text file as bytes in which ASCII is ASCII: a byte-order mark is dropped and UTF-16 becomes UTF-8. */
export function toTextBytes(bytes: Uint8Array): Uint8Array {
  if (hasBytes(bytes, [0xef, 0xbb, 0xbf])) return bytes.subarray(3);
  const encoding = utf16Encoding(bytes);
  if (!encoding) return bytes;
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  const result = new Uint8Array(3 * Math.ceil(bytes.length / 2));
  const chunk = 2 ** 20; // A whole file could be longer than the longest string.
  let length = 0;
  for (let at = 0; at < bytes.length; at += chunk) {
    const text = decoder.decode(bytes.subarray(at, at + chunk), { stream: at + chunk < bytes.length });
    length += encoder.encodeInto(text, result.subarray(length)).written;
  }
  return result.subarray(0, length);
}

const strictUtf8 = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true });

/** A short stretch of text: UTF-8 where it is valid, else Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}

/** Whether text has a run that no Western word has, as Shift JIS, GBK or Cyrillic bytes taken for Latin-1 do. */
export function looksGarbled(text: string): boolean {
  return /[\x80-\xff]{3}|[\x80-\x9f]|\xc3[\xa0-\xbf]/.test(text);
}

/** Text as UTF-8. */
export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** The first few kilobytes of a file as text, for recognising its format. */
export function leadingText(bytes: Uint8Array): string {
  return decodeText(toTextBytes(bytes.subarray(0, 8192)));
}
