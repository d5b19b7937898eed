import type { Means } from './choose-method.js';
import type { Operand } from './operands.js';
import { convolveReal } from './real-convolution.js';
import { defineScratch } from './scratch.js';

const termScratch = /* @__PURE__ */ defineScratch();

function addScaled(sums: Float64Array, term: Float64Array, factor: number): void {
  for (let i = 0; i < sums.length; i++) sums[i] += factor * term[i];
}

/** Fills `output` with the full convolution from index `first` on. It is complex if either signal is. */
export function convolveOperands(a: Operand, b: Operand, first: number, output: Operand, means: Means): void {
  convolveReal(a.re, b.re, first, output.re, means);
  if (!output.im) return;
  if (a.im) convolveReal(a.im, b.re, first, output.im, means);
  else if (b.im) convolveReal(a.re, b.im, first, output.im, means);
  if (!a.im || !b.im) return;
  const term = termScratch(output.re.length);
  convolveReal(a.im, b.im, first, term, means);
  addScaled(output.re, term, -1);
  convolveReal(a.re, b.im, first, term, means);
  addScaled(output.im, term, 1);
}
