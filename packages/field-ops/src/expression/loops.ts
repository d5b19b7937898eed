/** Fills `out` from as many of the blocks `a`, `b` and `c` as the operation takes. All have one length. */
export type Loop = (out: Float64Array, a: Float64Array, b: Float64Array, c: Float64Array) => void;

// The common operations each have a loop of their own, which the engine compiles with no call per value.
// The others share these two.
const ofOne =
  (f: (a: number) => number): Loop =>
  (out, a) => {
    for (let i = 0; i < out.length; i++) out[i] = f(a[i]);
  };
const ofTwo =
  (f: (a: number, b: number) => number): Loop =>
  (out, a, b) => {
    for (let i = 0; i < out.length; i++) out[i] = f(a[i], b[i]);
  };

/** 1 or 0, but missing if either operand is. */
function truth(holds: boolean, a: number, b: number): number {
  return Number.isNaN(a) || Number.isNaN(b) ? NaN : holds ? 1 : 0;
}

/** The remainder with the sign of the divisor. */
function modulo(a: number, b: number): number {
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
}

/** To the nearest whole number, a tie to the even one. */
function round(a: number): number {
  const up = Math.round(a);
  return up - a === 0.5 && up % 2 !== 0 ? up - 1 : up;
}

const otherFunctions = [
  ...(['tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'] as const),
  ...(['log10', 'log2', 'log1p', 'expm1', 'cbrt', 'floor', 'ceil', 'trunc', 'sign'] as const),
];
const math: Record<(typeof otherFunctions)[number], (a: number) => number> = Math;

const ofOneOperand: Record<string, Loop> = {
  '-a'(out, a) {
    for (let i = 0; i < out.length; i++) out[i] = -a[i];
  },
  abs(out, a) {
    for (let i = 0; i < out.length; i++) out[i] = Math.abs(a[i]);
  },
  sqrt(out, a) {
    for (let i = 0; i < out.length; i++) out[i] = Math.sqrt(a[i]);
  },
  exp(out, a) {
    for (let i = 0; i < out.length; i++) out[i] = Math.exp(a[i]);
  },
  log(out, a) {
    for (let i = 0; i < out.length; i++) out[i] = Math.log(a[i]);
  },
  sin(out, a) {
    for (let i = 0; i < out.length; i++) out[i] = Math.sin(a[i]);
  },
  cos(out, a) {
    for (let i = 0; i < out.length; i++) out[i] = Math.cos(a[i]);
  },
  '!a': ofOne((a) => truth(a === 0, a, a)),
  isnan: ofOne((a) => (Number.isNaN(a) ? 1 : 0)),
  isfinite: ofOne((a) => (Number.isFinite(a) ? 1 : 0)),
  round: ofOne(round),
  ln: ofOne(Math.log),
  ...Object.fromEntries(otherFunctions.map((name) => [name, ofOne(math[name])])),
};

const ofTwoOperands: Record<string, Loop> = {
  '+'(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = a[i] + b[i];
  },
  '-'(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = a[i] - b[i];
  },
  '*'(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = a[i] * b[i];
  },
  '/'(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = a[i] / b[i];
  },
  '<'(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = truth(a[i] < b[i], a[i], b[i]);
  },
  '>'(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = truth(a[i] > b[i], a[i], b[i]);
  },
  min(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = Math.min(a[i], b[i]);
  },
  max(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = Math.max(a[i], b[i]);
  },
  '<=': ofTwo((a, b) => truth(a <= b, a, b)),
  '>=': ofTwo((a, b) => truth(a >= b, a, b)),
  '==': ofTwo((a, b) => truth(a === b, a, b)),
  '!=': ofTwo((a, b) => truth(a !== b, a, b)),
  // One operand can settle these although the other is missing, as in isnan(v) || v < 0.
  '&&': ofTwo((a, b) => (a === 0 || b === 0 ? 0 : truth(true, a, b))),
  '||': ofTwo((a, b) => (a || b ? 1 : truth(false, a, b))),
  '%': ofTwo(modulo),
  mod: ofTwo(modulo),
  pow: ofTwo((a, b) => (Number.isNaN(a) ? NaN : a ** b)),
  atan2: ofTwo(Math.atan2),
  hypot: ofTwo(Math.hypot),
};

const ofThreeOperands: Record<string, Loop> = {
  if(out, a, b, c) {
    for (let i = 0; i < out.length; i++) out[i] = a[i] ? b[i] : a[i] === 0 ? c[i] : NaN;
  },
  clamp(out, a, b, c) {
    for (let i = 0; i < out.length; i++) out[i] = Math.min(Math.max(a[i], b[i]), c[i]);
  },
};

/** Every operator and function of numbers. `-a` and `!a` are the prefix operators. */
export const loops: ReadonlyMap<string, { readonly operands: number; readonly loop: Loop }> = new Map(
  [ofOneOperand, ofTwoOperands, ofThreeOperands].flatMap((table, i) =>
    Object.entries(table).map(([name, loop]) => [name, { operands: i + 1, loop }] as const),
  ),
);
