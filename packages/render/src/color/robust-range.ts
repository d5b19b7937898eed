import type { NumericArray, Range } from '@fieldloom/core';

const SAMPLE_SIZE = 50_000;
/** The share of the values at each end that may count as extreme. */
const TAIL = 0.02;
/** Values within this share of a colour scale look alike. */
const ALIKE = 0.05;

/** Some of the finite values, sorted. Steps of the golden ratio cannot fall in with a grid's rows. */
function sortedSample(arrays: readonly NumericArray[]): Float64Array {
  const share = Math.min(1, SAMPLE_SIZE / arrays.reduce((sum, { length }) => sum + length, 0));
  const sample: number[] = [];
  for (const values of arrays) {
    for (let i = 0; i < share * values.length; i++) {
      const value = values[share < 1 ? Math.floor(((i * 0.6180339887498949) % 1) * values.length) : i];
      if (Number.isFinite(value)) sample.push(value);
    }
  }
  return Float64Array.from(sample).sort();
}

/**
 * Whether the values of one sign make up whole regions: a good share of all, and mostly next to their like,
 * which noise about zero is not. One repeated value, such as a mask's -1, makes no region.
 */
function formsRegions(arrays: readonly NumericArray[], sign: number): boolean {
  let [all, signed, paired] = [0, 0, 0];
  for (const values of arrays) {
    all += values.length;
    for (let i = 1; i < values.length; i++) {
      if (!(sign * values[i] > 0)) continue;
      signed++;
      if (sign * values[i - 1] > 0 && values[i - 1] !== values[i]) paired++;
    }
  }
  return signed > 0.05 * all && paired > 0.6 * signed;
}

function withoutOutliers(arrays: readonly NumericArray[], full: Range): Range {
  const sample = sortedSample(arrays);
  if (sample.length < 10) return full;
  const tail = Math.ceil(TAIL * sample.length);
  const [low, high] = [sample[tail], sample[sample.length - 1 - tail]];
  const span = high - low;
  if (!(span > 0 && span < ALIKE * (full[1] - full[0]))) return full;
  // A narrow peak on a flat ground is the picture's subject: cutting it off would bring out nothing else.
  const median = sample[sample.length >> 1];
  const distinct = sample.filter((value) => Math.abs(value - median) > ALIKE * span).length;
  if (distinct < 2.5 * tail) return full;
  let [min, max] = [low, high];
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      if (values[i] < min && values[i] >= low - span) min = values[i];
      if (values[i] > max && values[i] <= high + span) max = values[i];
    }
  }
  return [min, max];
}

/** The range to colour: `full`, unless extreme values would leave the rest of the picture one flat colour. */
export function robustRange(arrays: readonly NumericArray[], full: Range): Range {
  const kept = withoutOutliers(arrays, full);
  // Shallow wells beside broad walls a thousand times as high, as in a potential; or the other way up.
  const [shallow, steep] = [Math.min(-kept[0], kept[1]), Math.max(-kept[0], kept[1])];
  const hasWells = shallow > 0 && steep > 1000 * shallow && formsRegions(arrays, steep === kept[1] ? -1 : 1);
  return hasWells ? [-shallow, shallow] : kept;
}
