import { FieldloomError } from '@fieldloom/core';
import { quote } from '@fieldloom/core/internal';

/** Gives the next `count` bytes, or throws if the data ends first. */
export type ByteSource = (count: number) => Uint8Array;

const alphabet = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const PADDING = 0x3d;
const TAG = 0x3c;
/** The six bits that each character stands for; -1 for any other. */
const sextets = /* @__PURE__ */ Int8Array.from({ length: 256 }, (_, code) =>
  alphabet.indexOf(String.fromCharCode(code)),
);

function cutShort(what: string, count: number): FieldloomError {
  return new FieldloomError('truncated', `${what} is cut short: its next ${count} bytes are not all there.`);
}

/** Bytes as they stand. What it gives are views. */
export function rawSource(bytes: Uint8Array, what: string): ByteSource {
  let at = 0;
  return (count) => {
    if (count > bytes.length - at) throw cutShort(what, count);
    return bytes.subarray(at, (at += count));
  };
}

/** Bytes from base64 text. Padding may come midway, as some writers encode header and data apart. */
export function base64Source(text: Uint8Array, what: string): ByteSource {
  const state = { at: 0, bits: 0, held: 0 };
  return (count) => {
    let { at, bits, held } = state;
    if (8 * count > 6 * (text.length - at) + held) throw cutShort(what, count);
    const bytes = new Uint8Array(count);
    let filled = 0;
    while (filled < count) {
      // Whole groups of four characters, until one is not in the alphabet.
      for (; held === 0 && filled + 3 <= count && at + 4 <= text.length; at += 4) {
        const group =
          (sextets[text[at]] << 18) |
          (sextets[text[at + 1]] << 12) |
          (sextets[text[at + 2]] << 6) |
          sextets[text[at + 3]];
        if (group < 0) break;
        bytes[filled++] = group >> 16;
        bytes[filled++] = group >> 8;
        bytes[filled++] = group;
      }
      if (filled === count) break;
      if (at >= text.length || text[at] === TAG) throw cutShort(what, count);
      const character = text[at++];
      if (sextets[character] >= 0) {
        bits = (bits << 6) | sextets[character];
        held += 6;
        if (held >= 8) bytes[filled++] = bits >> (held -= 8);
      } else if (character === PADDING) held = 0;
      else if (character > 0x20)
        throw new FieldloomError(
          'bad-file',
          `${what} should be base64, but holds ${quote(String.fromCharCode(character))}.`,
        );
    }
    Object.assign(state, { at, bits, held });
    return bytes;
  };
}
