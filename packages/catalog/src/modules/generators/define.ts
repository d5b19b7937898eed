import { FieldloomError, type Image, type RunOptions } from '@fieldloom/core';
import { describeImage, sampleLayouts } from '@fieldloom/core/internal';
import { defineModule, type ModuleDescription, type ModuleText } from '../../module.js';
import { parseOptions, type OptionTable, type ValuesOf } from '../../options.js';
import { signalWriter, type Samples } from '../../signal-sets/blocks.js';
import { emptySetLike } from '../../signal-sets/layout.js';
import { plotSignals } from '../../signal-sets/plot.js';
import { direction } from '../dsp1d/shared.js';

type Library = typeof import('@fieldloom/generators');

const setOptions = {
  signals: { kind: 'integer', min: 1, default: 1, summary: 'How many signals' },
  points: { kind: 'integer', min: 1, default: 512, summary: 'Samples in each' },
  type: {
    kind: 'choice',
    choices: ['uint8', 'int16', 'int32', 'float32', 'float64', 'complex64', 'complex128'],
    synonyms: {
      byte: 'uint8',
      short: 'int16',
      int: 'int32',
      float: 'float32',
      double: 'float64',
      complex: 'complex64',
      dcomplex: 'complex128',
    },
    default: 'float32',
    summary: 'The type of the samples',
  },
  direction,
} as const;

/** The values that a parameter file gives one signal. They run down the bands, or down the rows of one band. */
function parameterReader(
  file: Image,
  table: OptionTable,
  names: readonly string[],
  signals: number,
  { onWarning }: RunOptions,
): (index: number) => object {
  const rows = file.bands > 1 || names.length === 1 ? file.bands : file.height;
  if (rows !== names.length || sampleLayouts[file.type].parts === 2) {
    const needed = `${names.length} real values (${names.join(', ')}) in a column for each signal`;
    throw new FieldloomError(
      'bad-input',
      `the parameter file needs ${needed}, but is ${describeImage(file)}.`,
    );
  }
  const columns = file.data.length / rows;
  if (columns < signals)
    throw new FieldloomError(
      'bad-input',
      `--signals is ${signals}, but the parameter file has values for ${columns}.`,
    );
  if (columns > signals)
    onWarning?.({
      code: 'ignored',
      message: `The parameter file has values for ${columns} signals, but --signals is ${signals}.`,
    });
  const used = Object.fromEntries(names.map((name) => [name, table[name]]));
  return (index) => {
    try {
      return parseOptions(
        used,
        Object.fromEntries(names.map((name, row) => [name, file.data[row * columns + index]])),
      );
    } catch (error) {
      throw error instanceof FieldloomError
        ? new FieldloomError('bad-input', `in the parameter file, for signal ${index}: ${error.reason}`)
        : error;
    }
  };
}

interface Generator<Options extends OptionTable> extends ModuleText {
  readonly options: Options;
  /** The options that a parameter file holds, in the order of its rows. */
  readonly parameters: readonly (keyof Options & string)[];
  readonly generate: (
    library: Library,
    options: ValuesOf<Options> & { points: number; complex: boolean; stream: number },
  ) => Samples;
}

/** Describes a module that makes a set of signals, one call of `generate` for each. */
export function defineGenerator<const Options extends OptionTable>({
  options: own,
  parameters: names,
  generate,
  ...text
}: Generator<Options>): ModuleDescription {
  return defineModule({
    ...text,
    departures: [...(text.departures ?? []), 'Samples may be of any type, not only float or complex.'],
    inputs: {
      parameters: {
        kind: 'image',
        named: true,
        optional: true,
        summary: `A column for each signal, which overrides: ${names.join(', ')}`,
      },
    },
    outputs: { result: { kind: 'signals', summary: 'The signals' } },
    options: { ...(own as object), ...setOptions },
    load: () => import('@fieldloom/generators'),
    run(library, { parameters }, options) {
      const { signals: count, points, type, limits } = options;
      const overrides = parameters && parameterReader(parameters, own, names, count, options);
      // One signal is a row, which means the same in either direction.
      const inVectors = options.direction === 'vector' && count > 1;
      const set = emptySetLike(
        { width: inVectors ? count : points, height: 1, count, inVectors },
        points,
        type,
        limits,
      );
      const write = signalWriter(set);
      for (let stream = 0; stream < count; stream++) {
        const settings = {
          ...options,
          ...overrides?.(stream),
          complex: sampleLayouts[type].parts === 2,
          stream,
        };
        write(stream, generate(library, settings as ValuesOf<Options> & typeof settings));
        options.onProgress?.((stream + 1) / count);
      }
      return { result: set.image };
    },
    picture({ result, parameters }, options) {
      const { rate, sampling } = options as { rate?: number; sampling?: string };
      const timed = rate !== undefined && rate !== 1 && sampling !== 'radians' && !parameters;
      return plotSignals(
        result,
        options.direction,
        timed ? { xLabel: 'time (s)', positions: () => [0, 1 / rate] } : { xLabel: 'sample' },
      );
    },
  });
}
