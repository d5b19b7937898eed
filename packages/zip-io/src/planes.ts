// Rearranges values so that deflate finds more in them. A value is only ever handled as an unsigned
// integer of its size, so NaN payloads and -0 come back bit for bit.
import { viewOf } from '@fieldloom/core/internal';

function split16(bytes: Uint8Array, lag: number, planes: Uint8Array): void {
  const view = viewOf(bytes);
  const count = bytes.length >> 1;
  for (let i = 0; i < count; i++) {
    let word = view.getInt16(2 * i, true);
    if (lag > 0) {
      if (i >= lag) word = ((word - view.getInt16(2 * (i - lag), true)) << 16) >> 16;
      word = (word << 1) ^ (word >> 31);
    }
    planes[i] = word;
    planes[count + i] = word >> 8;
  }
}

function join16(planes: Uint8Array, lag: number, bytes: Uint8Array): void {
  const view = viewOf(bytes);
  const count = bytes.length >> 1;
  for (let i = 0; i < count; i++) {
    let word = planes[i] | (planes[count + i] << 8);
    if (lag > 0) {
      word = (word >>> 1) ^ -(word & 1);
      if (i >= lag) word += view.getInt16(2 * (i - lag), true);
    }
    view.setInt16(2 * i, word, true);
  }
}

function scatter(word: number, planes: Uint8Array, at: number, count: number): void {
  planes[at] = word;
  planes[at + count] = word >> 8;
  planes[at + 2 * count] = word >> 16;
  planes[at + 3 * count] = word >> 24;
}

function gather(planes: Uint8Array, at: number, count: number): number {
  return (
    planes[at] | (planes[at + count] << 8) | (planes[at + 2 * count] << 16) | (planes[at + 3 * count] << 24)
  );
}

function split32(bytes: Uint8Array, lag: number, planes: Uint8Array): void {
  const view = viewOf(bytes);
  const count = bytes.length >> 2;
  for (let i = 0; i < count; i++) {
    let word = view.getInt32(4 * i, true);
    if (lag > 0) {
      if (i >= lag) word = (word - view.getInt32(4 * (i - lag), true)) | 0;
      word = (word << 1) ^ (word >> 31);
    }
    scatter(word, planes, i, count);
  }
}

function join32(planes: Uint8Array, lag: number, bytes: Uint8Array): void {
  const view = viewOf(bytes);
  const count = bytes.length >> 2;
  for (let i = 0; i < count; i++) {
    let word = gather(planes, i, count);
    if (lag > 0) {
      word = (word >>> 1) ^ -(word & 1);
      if (i >= lag) word = (word + view.getInt32(4 * (i - lag), true)) | 0;
    }
    view.setInt32(4 * i, word, true);
  }
}

function split64(bytes: Uint8Array, lag: number, planes: Uint8Array): void {
  const view = viewOf(bytes);
  const count = bytes.length >> 3;
  for (let i = 0; i < count; i++) {
    let low = view.getInt32(8 * i, true);
    let high = view.getInt32(8 * i + 4, true);
    if (lag > 0) {
      if (i >= lag) {
        const before = view.getInt32(8 * (i - lag), true);
        high = (high - view.getInt32(8 * (i - lag) + 4, true) - +(low >>> 0 < before >>> 0)) | 0;
        low = (low - before) | 0;
      }
      const sign = high >> 31;
      high = ((high << 1) | (low >>> 31)) ^ sign;
      low = (low << 1) ^ sign;
    }
    scatter(low, planes, i, count);
    scatter(high, planes, 4 * count + i, count);
  }
}

function join64(planes: Uint8Array, lag: number, bytes: Uint8Array): void {
  const view = viewOf(bytes);
  const count = bytes.length >> 3;
  for (let i = 0; i < count; i++) {
    let low = gather(planes, i, count);
    let high = gather(planes, 4 * count + i, count);
    if (lag > 0) {
      const sign = -(low & 1);
      low = ((low >>> 1) | (high << 31)) ^ sign;
      high = (high >>> 1) ^ sign;
      if (i >= lag) {
        const before = view.getInt32(8 * (i - lag), true);
        low = (low + before) | 0;
        high = (high + view.getInt32(8 * (i - lag) + 4, true) + +(low >>> 0 < before >>> 0)) | 0;
      }
    }
    view.setInt32(8 * i, low, true);
    view.setInt32(8 * i + 4, high, true);
  }
}

function split8(bytes: Uint8Array, lag: number, plane: Uint8Array): void {
  if (lag === 0) return plane.set(bytes);
  for (let i = 0; i < bytes.length; i++) {
    const word = ((bytes[i] - (i >= lag ? bytes[i - lag] : 0)) << 24) >> 24;
    plane[i] = (word << 1) ^ (word >> 31);
  }
}

function join8(plane: Uint8Array, lag: number, bytes: Uint8Array): void {
  if (lag === 0) return bytes.set(plane);
  for (let i = 0; i < bytes.length; i++)
    bytes[i] = ((plane[i] >> 1) ^ -(plane[i] & 1)) + (i >= lag ? bytes[i - lag] : 0);
}

type Pass = (source: Uint8Array, lag: number, target: Uint8Array) => void;

/**
 * By the size of a value in bytes. `split` turns little-endian values into planes: all their first bytes,
 * then all their second bytes, and so on. With a lag above 0 it takes each value less the one that many
 * places before, with the sign moved to the lowest bit. `join` undoes it.
 */
export const planeCodecs: Readonly<Record<number, { split: Pass; join: Pass }>> = {
  1: { split: split8, join: join8 },
  2: { split: split16, join: join16 },
  4: { split: split32, join: join32 },
  8: { split: split64, join: join64 },
};
