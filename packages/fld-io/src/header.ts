import { FieldloomError, type Limits, type Warning } from '@fieldloom/core';
import { arrayTypes, checkSize, counted, parseNumber, product, quote } from '@fieldloom/core/internal';
import { parseDataType, type DataType } from './data-types.js';
import type { Entry, HeaderLines } from './header-lines.js';

/** What a header declares, checked. */
export interface Header {
  readonly dims: readonly number[];
  readonly nodes: number;
  /** `nspace`: coordinates per node. */
  readonly space: number;
  /** `veclen`: values per node. */
  readonly components: number;
  readonly data: DataType;
  readonly kind: 'uniform' | 'rectilinear' | 'irregular';
  readonly steps?: number;
  /** Low and high end of each axis, from `min_ext` and `max_ext`. */
  readonly extents?: readonly (readonly [number, number])[];
  /** Range of each component, from `min_val` and `max_val`. Advisory. */
  readonly ranges?: readonly (readonly [number, number])[];
  readonly warnings: readonly Warning[];
}

const MAX_DIMENSIONS = 16;
const MAX_COMPONENTS = 2 ** 20;

function single(lines: HeaderLines, key: string): Entry {
  const entries = lines.entries.get(key) ?? [];
  const last = entries.at(-1);
  if (!last) {
    const cause =
      lines.body || lines.script.length > 0 ? '' : ' The file may be cut short, or not be an AVS field.';
    throw new FieldloomError('bad-file', `the header has no "${key} =" line.${cause}`);
  }
  // NKI files may quote an earlier header ahead of their own.
  const other = !lines.isNki && entries.find(({ value }) => value.toLowerCase() !== last.value.toLowerCase());
  if (!other) return last;
  throw new FieldloomError(
    'bad-file',
    `${key} is ${quote(last.value)} here, but ${quote(other.value)} on line ${other.line}.`,
    { line: last.line },
  );
}

function wholeNumber(lines: HeaderLines, key: string, least: number, most = Infinity): number {
  const { value, line } = single(lines, key);
  const number = parseNumber(value) ?? NaN;
  if (Number.isInteger(number) && number >= least && number <= most) return number;
  const range = most < Infinity ? `from ${least} to ${most}` : `of at least ${least}`;
  throw new FieldloomError('bad-file', `${key} must be a whole number ${range}, but is ${quote(value)}.`, {
    line,
  });
}

/** The pairs that a `min_` and a `max_` list make, if both have `count` finite numbers. */
function parseRanges(lines: HeaderLines, suffix: string, count: number): [number, number][] | undefined {
  const texts = ['min_', 'max_'].map((prefix) =>
    (lines.entries.get(prefix + suffix) ?? []).map(({ value }) => value).join(' '),
  );
  const [low, high] = texts.map((text) =>
    (text.match(/[^\s,]+/g) ?? []).map((word) => parseNumber(word) ?? NaN),
  );
  // A 1D or 2D field may list three extents, unless decimal commas could explain the surplus.
  const mayListThree =
    suffix === 'ext' && count < 3 && !texts.some((text) => /\d,\d/.test(text) && !text.includes('.'));
  const usable = [low, high].every(
    (list) => (list.length === count || (mayListThree && list.length === 3)) && list.every(Number.isFinite),
  );
  return usable ? low.slice(0, count).map((value, i) => [value, high[i]]) : undefined;
}

function parseKind(lines: HeaderLines): Header['kind'] {
  const { value, line } = single(lines, 'field');
  const kind = value.toLowerCase();
  if (kind === 'uniform' || kind === 'rectilinear' || kind === 'irregular') return kind;
  throw new FieldloomError(
    'bad-file',
    `field must be uniform, rectilinear or irregular, but is ${quote(value)}.`,
    { line },
  );
}

function parseData(lines: HeaderLines): DataType {
  const { value, line } = single(lines, 'data');
  const data = parseDataType(value);
  // NKI's files are XDR throughout, but bytes have no xdr_ name to say so of their coordinates.
  const implied = lines.isNki && data?.type === 'uint8' ? 'big' : lines.statedOrder;
  if (data) return { type: data.type, order: data.order ?? implied };
  const reason = `data must be byte, short, integer, float or double, or an xdr_ form of one, but is ${quote(value)}.`;
  throw new FieldloomError('unsupported', reason, { line });
}

/** Interprets a header's keys, and refuses sizes past the limit before any data is touched. */
export function parseHeader(lines: HeaderLines, limits: Limits | undefined): Header {
  const warnings: Warning[] = [];
  const dims = Array.from({ length: wholeNumber(lines, 'ndim', 1, MAX_DIMENSIONS) }, (_, i) =>
    wholeNumber(lines, `dim${i + 1}`, 1),
  );
  const space = wholeNumber(lines, 'nspace', 1, MAX_DIMENSIONS);
  const components = wholeNumber(lines, 'veclen', 0, MAX_COMPONENTS);
  const data = parseData(lines);
  const kind = parseKind(lines);
  if (lines.entries.has('nki_compression') && wholeNumber(lines, 'nki_compression', 0) > 0) {
    const reason = "the data is in NKI's proprietary compression (nki_compression). Save it uncompressed.";
    throw new FieldloomError('unsupported', reason, { line: single(lines, 'nki_compression').line });
  }

  const nodes = product(dims);
  const declared = `the declared ${dims.join(' x ')} nodes`;
  checkSize(nodes * arrayTypes[data.type].BYTES_PER_ELEMENT, `${declared} of ${data.type}`, limits);
  if (kind !== 'uniform')
    checkSize(
      kind === 'irregular' ? 12 * nodes : 8 * Math.max(...dims),
      `the coordinates of ${declared}`,
      limits,
    );

  const extents = parseRanges(lines, 'ext', space);
  if (!extents && kind === 'uniform' && (lines.entries.has('min_ext') || lines.entries.has('max_ext'))) {
    warnings.push({
      code: 'ignored',
      message: `min_ext and max_ext do not each hold ${counted(space, 'number')}, and are not used.`,
    });
  }
  if (lines.unknown.length > 0 && !lines.isNki) {
    const [{ line, value }] = lines.unknown;
    const more = lines.unknown.length > 1 ? `, nor are ${lines.unknown.length - 1} more` : '';
    warnings.push({
      code: 'ignored',
      message: `Line ${line} of the header, ${quote(value)}, is not understood${more}.`,
    });
  }
  const steps = lines.entries.has('nstep') ? wholeNumber(lines, 'nstep', 0) || undefined : undefined;
  return {
    dims,
    nodes,
    space,
    components,
    data,
    kind,
    steps,
    extents,
    ranges: parseRanges(lines, 'val', components),
    warnings,
  };
}

/** How many values each axis has in the file. */
export function coordinateCounts({ kind, dims, nodes, space }: Header): number[] {
  if (kind === 'rectilinear') return dims.slice(0, space);
  return new Array<number>(space).fill(kind === 'uniform' ? 2 : nodes);
}
