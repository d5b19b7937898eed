import { FieldloomError, type Series } from '@fieldloom/core';
import { hasBytes, inFile } from '@fieldloom/core/internal';
import type { FileContext, FormatDescription, FormatFacts, InputFile, Reader, Wanted } from './format.js';
import { csv, tsv } from './formats/csv.js';
import { foreignFormatError } from './formats/foreign.js';
import { findFormat, formatOfName, formats } from './formats/index.js';
import { mopac } from './formats/mopac.js';
import type { Data, PortDescription } from './module.js';
import type { OptionValues } from './options.js';

/** A file whose format is known and whose steps can be read. Errors name the file. */
export interface OpenFile {
  readonly name: string;
  readonly format: FormatDescription;
  readonly reader: Reader;
  readonly series: Series<Data>;
  /** The format's own facts about a step, if it has any. */
  readonly describe?: (step: number) => Promise<FormatFacts>;
}

const GZIP_START = [0x1f, 0x8b, 0x08];

function unpacked(bytes: Uint8Array, { host, limits }: FileContext): Uint8Array {
  return hasBytes(bytes, GZIP_START) ? host.gunzip(bytes, limits) : bytes;
}

/** A file, and those that it names, without gzip. */
export function unpackedFile(input: InputFile, context: FileContext): InputFile {
  return {
    name: input.name,
    bytes: unpacked(input.bytes, context),
    readBeside(wanted) {
      // Raw data can start like a gzip stream, so only its name marks a data file as packed.
      const plain = input.readBeside?.(wanted);
      if (plain && !/\.gz$/i.test(wanted)) return plain;
      const packed = plain ?? input.readBeside?.(`${wanted}.gz`);
      return packed && unpacked(packed, context);
    },
  };
}

async function recognize(file: InputFile): Promise<FormatDescription> {
  if (file.bytes.length === 0) throw new FieldloomError('truncated', 'the file is empty.');
  const named = formatOfName(file.name);
  for (const format of named ? [named, ...formats] : formats) {
    // Nearly any text passes for a table, and a peak list named .mgf must not.
    if (named === mopac && (format === csv || format === tsv)) continue;
    if (await format.reader?.recognize(file)) return format;
  }
  const foreign = foreignFormatError(file.bytes);
  if (foreign) throw foreign;
  // The reader that the name suggests can say best what is wrong with the content.
  if (named?.reader) return named;
  const known = formats.filter(({ reader }) => reader).map(({ name }) => name);
  throw new FieldloomError(
    'unsupported',
    `the content is in none of the formats that can be read: ${known.join(', ')}.`,
  );
}

/** Opens a file for a port, by its content and gzipped or not, unless the port fixes the format. */
export async function openFile(
  input: InputFile,
  port: Wanted & Pick<PortDescription, 'format'>,
  options: OptionValues,
  context: FileContext,
): Promise<OpenFile> {
  const { name } = input;
  try {
    if (hasBytes(input.bytes, GZIP_START)) await context.host.refuseGzipBomb?.(input.bytes, context.limits);
    const file = unpackedFile(input, context);
    const fixed = port.kind === 'wavefunction' ? 'mopac' : port.format;
    const format = fixed === undefined ? await recognize(file) : findFormat(fixed);
    if (!format?.reader)
      throw new FieldloomError('bad-option', `${port.format} is not a format that can be read.`);
    const { reader } = format;
    const { describe } = reader;
    const series = await (await reader.load())(file, options, context, port);
    return {
      name,
      format,
      reader,
      series: { ...series, read: (step) => withinFile(name, () => series.read(step)) },
      describe: describe && ((step) => describe(file, context, step)),
    };
  } catch (error) {
    throw inFile(error, name);
  }
}

/** Runs `action`, naming the file in any error that names none. */
export function withinFile<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw inFile(error, name);
  }
}
