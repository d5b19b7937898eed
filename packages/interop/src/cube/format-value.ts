/** The columns that a value takes, as in Fortran's 1PE13.5. */
export const VALUE_WIDTH = 13;

/** Values of this size and above would round to an exponent of three digits, for which there is no room. */
export const TOO_LARGE = 9.999995e99;

const ZERO = 0x30;
/** 10^(5 − e) for each exponent e from −100. */
const scales = /* @__PURE__ */ Float64Array.from({ length: 202 }, (_, i) => Number(`1e${105 - i}`));

/** Writes a value below {@link TOO_LARGE} to six digits, over blanks. Below 1e-99 it is 0. */
export function formatValue(value: number, text: Uint8Array, at: number): void {
  const size = Math.abs(value);
  let exponent = 0;
  let digits = 0;
  if (size >= 1e-99) {
    exponent = Math.floor(Math.log10(size));
    digits = Math.round(size * scales[exponent + 100]);
    if (digits >= 1e6) digits = Math.round(size * scales[++exponent + 100]);
    if (value < 0) text[at + 1] = 0x2d;
  }
  for (let i = 8; i > 3; i--, digits = (digits / 10) | 0) text[at + i] = ZERO + (digits % 10);
  text[at + 2] = ZERO + digits;
  text[at + 3] = 0x2e;
  text[at + 9] = 0x45;
  text[at + 10] = exponent < 0 ? 0x2d : 0x2b;
  text[at + 11] = ZERO + ((Math.abs(exponent) / 10) | 0);
  text[at + 12] = ZERO + (Math.abs(exponent) % 10);
}
