import { viewOf } from './bytes.js';

/** Entry 256 n + b is the remainder of byte b followed by n zeros, so four bytes can be taken at a time. */
const crcTable = /* @__PURE__ */ Int32Array.from({ length: 1024 }, (_, entry) => {
  let remainder = entry & 0xff;
  for (let bits = 8 + 8 * (entry >> 8); bits > 0; bits--)
    remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
});

/** The CRC-32 of gzip and PNG, as an unsigned number. */
export function crc32(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let crc = -1;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    crc ^= view.getInt32(at, true);
    crc =
      crcTable[768 + (crc & 0xff)] ^
      crcTable[512 + ((crc >>> 8) & 0xff)] ^
      crcTable[256 + ((crc >>> 16) & 0xff)] ^
      crcTable[crc >>> 24];
  }
  for (; at < bytes.length; at++) crc = crcTable[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
