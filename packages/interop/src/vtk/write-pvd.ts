import type { Field, Series, Step } from '@fieldloom/core';
import {
  checkChoice,
  checkField,
  encodeText,
  escapeXml,
  hostByteOrder,
  inFile,
} from '@fieldloom/core/internal';
import { warnOfLoss } from '../options.js';
import { vtkXmlTypes, type VtkXmlType } from './file-types.js';
import { naturalType } from './fitting-types.js';
import { writeVtkXmlChunks, type WriteVtkXmlOptions } from './write.js';

/** Options of {@link writePvd}. All steps get one `type`: by default the one that suits the first. */
export interface WritePvdOptions extends WriteVtkXmlOptions {
  /** The path of a step's file from the collection's folder. Default: `step.0.vtu`, `step.1.vtu` and so on. */
  readonly partName?: (step: number, type: VtkXmlType) => string;
}

/** The files of a ParaView time series. */
export interface PvdFiles {
  /** The `.pvd` file. */
  readonly collection: Uint8Array;
  /** A file for each step, which is read and encoded only when its chunks are taken. */
  readonly parts: readonly { readonly name: string; readonly chunks: Iterable<Uint8Array> }[];
}

/** ParaView takes files of one time for parts of one step, so times that repeat give way to step numbers. */
function stepTimes(steps: readonly Step[], options: WritePvdOptions): number[] {
  const times = steps.map(({ time }) => time ?? NaN);
  if (times.every(Number.isFinite) && new Set(times).size === times.length) return times;
  if (times.some(Number.isFinite))
    warnOfLoss(options, 'Not every step has a time of its own, so the steps are numbered from 0 instead.');
  return steps.map((_, step) => step);
}

function seriesType(series: Series<Field>): VtkXmlType {
  if (series.steps.length === 0) return 'vtu';
  const { data } = series.read(0);
  checkField(data);
  // A later step of a mesh may have cells that polygonal data cannot hold.
  return data.grid.kind === 'unstructured' && series.steps.length > 1 ? 'vtu' : naturalType(data);
}

/**
 * Writes a time series as a ParaView collection and one VTK XML file for each step.
 *
 * @example
 * const { collection, parts } = writePvd(series, { partName: (step, type) => `flow.${step}.${type}` });
 * for (const { name, chunks } of parts) await writeFile(name, chunks);
 * await writeFile('flow.pvd', collection);
 */
export function writePvd(series: Series<Field>, options: WritePvdOptions = {}): PvdFiles {
  const { type = seriesType(series), partName = (step, extension): string => `step.${step}.${extension}` } =
    options;
  checkChoice('type', type, vtkXmlTypes);
  const times = stepTimes(series.steps, options);
  const parts = times.map((_, step) => {
    const name = partName(step, type);
    function* encode(): Generator<Uint8Array> {
      try {
        yield* writeVtkXmlChunks(series.read(step).data, { ...options, type });
      } catch (error) {
        throw inFile(error, name);
      }
    }
    return { name, chunks: { [Symbol.iterator]: encode } };
  });
  const lines = [
    '<?xml version="1.0"?>',
    `<VTKFile type="Collection" version="0.1" byte_order="${hostByteOrder === 'little' ? 'Little' : 'Big'}Endian">`,
    '  <Collection>',
    ...parts.map(
      ({ name }, step) =>
        `    <DataSet timestep="${times[step]}" group="" part="0" file="${escapeXml(name)}"/>`,
    ),
    '  </Collection>',
    '</VTKFile>\n',
  ];
  return { collection: encodeText(lines.join('\n')), parts };
}
