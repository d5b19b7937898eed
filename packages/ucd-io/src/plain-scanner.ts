import { TextScanner } from '@fieldloom/core/internal';

const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** Below this, a number still has 32 bits after another digit. */
const ROOM_FOR_DIGIT = 2e8;
const powersOfTen = /* @__PURE__ */ Float64Array.from({ length: 16 }, (_, n) => Number(`1e${n}`));

/**
 * Shortcuts, in integer arithmetic, for runs of short numbers between blanks, which make up most of a big file.
 * They stop before any other item, and leave it to the general methods.
 */
export class PlainScanner extends TextScanner {
  /** Reads up to `count` numbers of at most nine digits into `target`, and returns how many. */
  readPlainIntegers(target: Int32Array, count: number): number {
    const { bytes } = this;
    const last = bytes.length - 1;
    let done = this.position;
    let i = 0;
    for (let at = done; i < count && at < last; i++, done = at) {
      let byte = bytes[at];
      while (byte === SPACE && at < last) byte = bytes[++at];
      const start = at;
      let value = 0;
      for (; (byte - ZERO) >>> 0 <= 9 && at < last; byte = bytes[++at])
        value = (value * 10 + byte - ZERO) | 0;
      if (at === start || at - start > 9 || byte > SPACE) break;
      target[i] = value;
    }
    this.position = done;
    return i;
  }

  /** Reads decimals with no exponent into `target`, from index `first` to before `end`. Returns the index reached. */
  readPlainReals(target: Float64Array, first: number, end: number): number {
    const { bytes } = this;
    const last = bytes.length - 1;
    let done = this.position;
    let i = first;
    for (let at = done; i < end && at < last; i++, done = at) {
      let byte = bytes[at];
      while (byte === SPACE && at < last) byte = bytes[++at];
      // Signs come at random, so arithmetic beats a branch.
      const negative = +(byte === MINUS) & +(at < last);
      at += negative;
      const start = at;
      let digits = 0;
      for (
        byte = bytes[at];
        (byte - ZERO) >>> 0 <= 9 && at < last && digits < ROOM_FOR_DIGIT;
        byte = bytes[++at]
      )
        digits = (digits * 10 + byte - ZERO) | 0;
      if (at === start) break;
      let decimals = 0;
      if (byte === POINT && at < last) {
        const point = ++at;
        for (
          byte = bytes[at];
          (byte - ZERO) >>> 0 <= 9 && at < last && digits < ROOM_FOR_DIGIT;
          byte = bytes[++at]
        )
          digits = (digits * 10 + byte - ZERO) | 0;
        decimals = at - point;
      }
      if (byte > SPACE || decimals >= powersOfTen.length) break;
      // Both operands are exact, so the quotient is rounded correctly.
      target[i] = (digits / powersOfTen[decimals]) * (1 - 2 * negative);
    }
    this.position = done;
    return i;
  }
}
