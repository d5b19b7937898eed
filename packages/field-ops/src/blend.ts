import {
  FieldloomError,
  nodeCount,
  type DataArray,
  type Field,
  type NumericArray,
  type RunOptions,
} from '@fieldloom/core';
import {
  arrayTypes,
  checkField,
  checkSize,
  commonType,
  counted,
  describeGrid,
  extendedDims,
  integerRanges,
  optionError,
  quote,
  roundAndSaturate,
  valueTypeOf,
} from '@fieldloom/core/internal';

/** Options of {@link blend}. */
export interface BlendOptions extends RunOptions {
  /** From 0, all of the first field, to 1, all of the second. Default: 0.5. */
  readonly ratio?: number;
}

const BLOCK = 4096;
const narrowestFirst = ['uint8', 'int8', 'uint16', 'int16', 'uint32', 'int32', 'float32'] as const;

function checkSameNodes({ grid: a }: Field, { grid: b }: Field): void {
  if (nodeCount(a) !== nodeCount(b)) {
    const reason = `the fields must have as many nodes as each other, but have ${nodeCount(a)} and ${nodeCount(b)}.`;
    throw new FieldloomError('bad-input', reason);
  }
  if ('dims' in a && 'dims' in b && String(extendedDims(a.dims)) !== String(extendedDims(b.dims)))
    throw new FieldloomError(
      'bad-input',
      `the nodes of ${describeGrid(a)} do not match those of ${describeGrid(b)}.`,
    );
}

/** The second list in the order of the first, if they hold the same names; otherwise as it is. */
function inOrderOf(first: readonly DataArray[], second: readonly DataArray[]): readonly DataArray[] {
  const byName = new Map(second.map((array) => [array.name, array]));
  const matched = first.flatMap(({ name }) => byName.get(name) ?? []);
  return matched.length === first.length && new Set(matched).size === second.length ? matched : second;
}

/** Why two lists of arrays cannot be blended pair by pair, if they cannot. */
function mismatch(
  first: readonly DataArray[],
  second: readonly DataArray[],
  noun: string,
): string | undefined {
  if (first.length !== second.length)
    return `the first field has ${counted(first.length, noun)}, but the second has ${second.length}`;
  const at = first.findIndex(({ components }, i) => components !== second[i].components);
  if (at >= 0)
    return `${noun} ${quote(first[at].name)} has ${counted(first[at].components, 'component')}, but the second field's ${quote(second[at].name)} has ${second[at].components}`;
  return first.some(({ values }, i) => values.length !== second[i].values.length)
    ? `the fields' ${noun}s differ in length`
    : undefined;
}

function mix(a: Float64Array, b: Float64Array, ratio: number): void {
  // Equal values stay exactly as they are, which the weighted sum does not promise.
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) a[i] = (1 - ratio) * a[i] + ratio * b[i];
}

function blendValues(
  first: NumericArray,
  second: NumericArray,
  ratio: number,
  { limits }: RunOptions,
): NumericArray {
  const type = commonType([valueTypeOf(first), valueTypeOf(second)], narrowestFirst);
  checkSize(first.length * arrayTypes[type].BYTES_PER_ELEMENT, 'a blended array', limits);
  // At either end, the other field's missing values must not show.
  if (ratio === 0 || ratio === 1) return new arrayTypes[type](ratio === 0 ? first : second);
  const result = new arrayTypes[type](first.length);
  const range = integerRanges[type];
  const [a, b] = [new Float64Array(BLOCK), new Float64Array(BLOCK)];
  for (let start = 0; start < result.length; start += BLOCK) {
    const part = a.subarray(0, Math.min(BLOCK, result.length - start));
    part.set(first.subarray(start, start + BLOCK));
    b.set(second.subarray(start, start + BLOCK));
    mix(part, b, ratio);
    if (range) roundAndSaturate(part, range);
    result.set(part, start);
  }
  return result;
}

function normalize(vectors: NumericArray): void {
  for (let i = 0; i < vectors.length; i += 3) {
    const length = Math.hypot(vectors[i], vectors[i + 1], vectors[i + 2]) || 1;
    for (let c = i; c < i + 3; c++) vectors[c] /= length;
  }
}

function blendArrays(
  first: readonly DataArray[],
  second: readonly DataArray[],
  ratio: number,
  options: RunOptions,
): DataArray[] {
  const label = ({ name, unit }: DataArray): string => quote(unit ? `${name} [${unit}]` : name);
  return first.map((array, i) => {
    if (label(array) !== label(second[i]))
      options.onWarning?.({
        code: 'inconsistent',
        message: `${label(array)} is blended with ${label(second[i])}.`,
      });
    if (array.role === 'labels') return ratio > 0.5 ? second[i] : array;
    const values = blendValues(array.values, second[i].values, ratio, options);
    if (array.role === 'normals') normalize(values);
    return { ...array, values };
  });
}

/**
 * (1 − ratio)·first + ratio·second, node by node, on the first field's grid. Arrays are paired by name if both
 * fields have the same names, else by position. They keep their type, so integers are rounded.
 */
export function blend(first: Field, second: Field, options: BlendOptions = {}): Field {
  const { ratio = 0.5, onWarning } = options;
  if (!(Number.isFinite(ratio) && ratio >= 0 && ratio <= 1)) throw optionError('ratio', ratio, 'from 0 to 1');
  checkField(first);
  checkField(second);
  checkSameNodes(first, second);
  const onNodes = inOrderOf(first.nodeArrays, second.nodeArrays);
  const onCells = inOrderOf(first.cellArrays, second.cellArrays);
  const nodeFault = mismatch(first.nodeArrays, onNodes, 'node array');
  const cellFault = mismatch(first.cellArrays, onCells, 'cell array');
  if (nodeFault) throw new FieldloomError('bad-input', `${nodeFault}.`);
  if (onNodes.length === 0 && (cellFault || onCells.length === 0))
    throw new FieldloomError('bad-input', `${cellFault ?? 'the fields have no arrays to blend'}.`);
  if (cellFault)
    onWarning?.({ code: 'ignored', message: `Cell data is the first field's, unblended: ${cellFault}.` });
  const { nodeIds } = second;
  if (nodeIds && first.nodeIds?.some((id, node) => id !== nodeIds[node])) {
    const message =
      'The files number their nodes differently. Nodes are paired by their order, not by their ids.';
    onWarning?.({ code: 'inconsistent', message });
  }
  return {
    ...first,
    nodeArrays: blendArrays(first.nodeArrays, onNodes, ratio, options),
    cellArrays: cellFault ? first.cellArrays : blendArrays(first.cellArrays, onCells, ratio, options),
  };
}
