import type { NumericArray, Range, SampleType } from '@fieldloom/core';
import { realSampleTypes, sampleLayouts, valueTypeOf, type ValueType } from '@fieldloom/core/internal';
import { useKernel } from './generated/kernel.js';

/** A value v becomes (v * scale - offset) / span * peak. */
export interface Mapping {
  readonly scale?: number;
  readonly offset?: number;
  readonly span?: number;
  readonly peak?: number;
}

/** Values per kernel call: few enough to stay in the cache between the copy in and the copy out. */
const CHUNK = 8192;
/** The kernel reads whole groups of this many values. */
const GROUP = 4;
const BIT_CODE = 5;
const BYTE_PAIRS = 2 ** 16;

function typeCode(type: ValueType): number {
  return (realSampleTypes as readonly ValueType[]).indexOf(type);
}

/** From bytes to bytes, looking pairs up is quicker than arithmetic, once there are enough to pay for the table. */
function convertByTable(
  source: NumericArray,
  target: NumericArray,
  type: SampleType,
  mapping: Mapping,
): void {
  const pairs = new Uint16Array(BYTE_PAIRS);
  for (let pair = 0; pair < BYTE_PAIRS; pair++) pairs[pair] = pair;
  const results = new Uint8Array(pairs.buffer);
  convertValues(results, results, type, mapping);
  useKernel({ table: ['uint16', BYTE_PAIRS], bytes: ['uint8', 2 * CHUNK] }, (kernel, { table, bytes }) => {
    table.set(pairs);
    for (let start = 0; start < source.length; start += bytes.length) {
      const chunk = source.subarray(start, start + bytes.length);
      bytes.set(chunk);
      kernel.lookUpPairs(bytes.byteOffset, chunk.length, table.byteOffset);
      target.set(bytes.subarray(0, chunk.length), start);
    }
  });
}

/**
 * Writes mapped values into `target`, whose samples have `type`. Integers round to nearest, ties to even,
 * and saturate; a bit is set by any value but 0. Returns how many NaN became 0.
 */
export function convertValues(
  source: NumericArray,
  target: NumericArray,
  type: SampleType,
  mapping: Mapping = {},
): number {
  const { scale = 1, offset = 0, span = 1, peak = 1 } = mapping;
  const [from, to] = [valueTypeOf(source), sampleLayouts[type].valueType];
  if (from === 'uint8' && to === 'uint8' && source.length > 8 * BYTE_PAIRS) {
    convertByTable(source, target, type, mapping);
    return 0;
  }
  const [fromCode, toCode] = [typeCode(from), type === 'bit' ? BIT_CODE : typeCode(to)];
  return useKernel({ input: [from, CHUNK], output: [to, CHUNK] }, (kernel, { input, output }) => {
    kernel.setMapping(scale, offset, span, peak);
    let missing = 0;
    for (let start = 0; start < source.length; start += CHUNK) {
      const count = Math.min(CHUNK, source.length - start);
      input.set(source.subarray(start, start + count));
      input.fill(0, count, count + GROUP);
      missing += kernel.convert(input.byteOffset, fromCode, output.byteOffset, toCode, count);
      target.set(output.subarray(0, count), start);
    }
    return missing;
  });
}

/** The least and greatest finite value; Infinity and -Infinity if there is none. */
export function finiteRange(values: NumericArray): Range {
  const type = valueTypeOf(values);
  return useKernel({ input: [type, CHUNK], range: ['float64', 4] }, (kernel, { input, range }) => {
    range.set([Infinity, Infinity, -Infinity, -Infinity]);
    for (let start = 0; start < values.length; start += CHUNK) {
      const chunk = values.subarray(start, start + CHUNK);
      input.set(chunk);
      input.fill(chunk[0], chunk.length, chunk.length + GROUP);
      kernel.findRange(input.byteOffset, typeCode(type), chunk.length, range.byteOffset);
    }
    return [Math.min(range[0], range[1]), Math.max(range[2], range[3])];
  });
}
