import type { ByteOrder, Field, ReadOptions, ReadResult, Series, Step, Warning } from '@fieldloom/core';
import { checkChoice, createSeries, parseNumber, product } from '@fieldloom/core/internal';
import { withFloatingGrid } from './autogrid.js';
import { buildGrid } from './build-grid.js';
import { readCaption } from './caption.js';
import { createDataFiles, within, type DataFiles } from './data-files.js';
import { readHeaderLines } from './header-lines.js';
import { parseHeader } from './header.js';
import { parseLabels } from './labels.js';
import { readStepValues, type FldFile } from './step-values.js';
import { checkStepCount, indexReads, planSteps, type Read } from './steps.js';

/** Options of {@link readFldSeries}. */
export interface ReadFldSeriesOptions extends ReadOptions {
  /** Supplies a data file by the name that the header gives it, or undefined if there is none. */
  readonly readFile?: (name: string) => Uint8Array | undefined;
  /** The order of binary values. Default: what the header states, or else inferred from the values. */
  readonly byteOrder?: ByteOrder;
}

/** Options of {@link readFld}. */
export interface ReadFldOptions extends ReadFldSeriesOptions {
  /** Which time step, from 0. Default: 0. */
  readonly step?: number;
}

function describeStep(reads: readonly Read[], files: DataFiles): Step {
  const read = reads.find(({ source }) => source.kind === 'time');
  if (!read) return {};
  let caption = read.source.value;
  if (caption === undefined && read.source.fileType === 'ascii') {
    const file = files.open(read.source);
    caption = within(file, () => readCaption(file.bytes, read));
    files.forget();
  }
  if (caption === undefined) return {};
  const time = parseNumber(caption.trim());
  return time !== undefined && Number.isFinite(time) ? { caption, time } : { caption };
}

/**
 * Opens an AVS field file with all its time steps. Each component becomes a scalar node array.
 * Dimensions past the third become steps too.
 */
export function readFldSeries(bytes: Uint8Array, options: ReadFldSeriesOptions = {}): Series<Field> {
  const { byteOrder, limits } = options;
  if (byteOrder) checkChoice('byteOrder', byteOrder, ['little', 'big']);
  const lines = withFloatingGrid(readHeaderLines(bytes));
  const header = parseHeader(lines, limits);
  const shared: Warning[] = [...header.warnings];
  const plan = planSteps(lines.script, header.steps, shared);
  const files = createDataFiles(bytes, lines, options.readFile);
  const fld: FldFile = {
    lines,
    header,
    files,
    byteOrder,
    hasSteps: plan.length > 1 || lines.script.includes('eot'),
  };

  const layers = product(header.dims.slice(3));
  const nodes = header.nodes / layers;
  checkStepCount(layers * plan.length, 1);
  if (layers > 1)
    shared.push({
      code: 'assumed',
      message: `ndim is ${header.dims.length}; the dimensions past the third are read as ${layers} steps.`,
    });
  const steps = plan.flatMap((reads) => new Array<Step>(layers).fill(describeStep(reads, files)));
  const readsOfStep = indexReads(plan);

  return createSeries(steps, (step) => {
    const warnings = [...shared];
    const layer = step % layers;
    const { variables, coordinates } = readStepValues(fld, readsOfStep(Math.floor(step / layers)), warnings);
    const listed = (key: string): string[] => (lines.entries.get(key) ?? []).map(({ value }) => value);
    const nodeArrays = parseLabels(listed('label'), listed('unit'), header.components, warnings).map(
      (label, i) => ({
        ...label,
        components: 1,
        values: layers === 1 ? variables[i] : variables[i].slice(layer * nodes, (layer + 1) * nodes),
      }),
    );
    return {
      data: { ...buildGrid(header, lines, coordinates, layer, warnings), nodeArrays, cellArrays: [] },
      warnings,
    };
  });
}

/**
 * Reads one time step of an AVS field file, native or descriptor.
 *
 * @example
 * const { data: field, warnings } = readFld(readFileSync('maps/protein.maps.fld'), {
 *   readFile: (name) => readFileSync(join('maps', name)),
 * });
 */
export function readFld(bytes: Uint8Array, options: ReadFldOptions = {}): ReadResult<Field> {
  return readFldSeries(bytes, options).read(options.step ?? 0);
}
