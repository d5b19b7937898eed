import { FieldloomError, isImage } from '@fieldloom/core';
import { inFile, quote } from '@fieldloom/core/internal';
import { STANDARD_STREAM } from './file-names.js';
import type { FileContext, FormatDescription, OutputFile, Product, Writer } from './format.js';
import { findFormat, formatOfName, formats } from './formats/index.js';
import type { PortDescription } from './module.js';
import type { OptionValues } from './options.js';

export { numberedName, STANDARD_STREAM } from './file-names.js';

/** The formats in which an output can be saved. */
export function formatsFor(port: PortDescription): FormatDescription[] {
  return formats.filter(
    ({ name, writer }) =>
      writer &&
      Boolean(writer.reports) === (port.kind === 'figures') &&
      (port.format ?? name) === name &&
      (port.kind !== 'picture' || writer.draws || writer.holdsScene),
  );
}

/**
 * The writer for an output: the port's own, else the one asked for, else the one that the name suggests.
 * Undefined for standard output, where the result decides.
 */
export function chooseWriter(
  port: PortDescription,
  name: string,
  formatName: string | undefined,
): Writer | undefined {
  const chosen = port.format ?? formatName;
  if (chosen === undefined && name === STANDARD_STREAM) return undefined;
  const format = chosen === undefined ? formatOfName(name) : findFormat(chosen);
  const usable = formatsFor(port);
  if (format && usable.includes(format)) return format.writer;
  const reason =
    chosen === undefined
      ? `cannot write ${quote(name)}: end the name in one of ${usable.flatMap(({ extensions }) => extensions.slice(0, 1)).join(' ')}, or give --format.`
      : `--format must be one of ${usable.map((each) => each.name).join(', ')}, but is ${quote(chosen)}.`;
  throw new FieldloomError('bad-option', reason);
}

/** The writer for standard output: one that keeps the result whole for the next command. */
export function streamWriter({ data, packed, report }: Product): Writer {
  if (packed) return findFormat('flz')?.writer as Writer;
  return findFormat(report ? 'text' : !data ? 'png' : isImage(data) ? 'viff' : 'vtk-xml')?.writer as Writer;
}

/** An output file, gzipped if its name ends in `.gz`, after any files that it refers to. */
export async function encodeFile(
  name: string,
  writer: Writer,
  product: Product,
  options: OptionValues,
  context: FileContext,
): Promise<OutputFile[]> {
  const files: OutputFile[] = [];
  try {
    const chunks = await writer.write(product, options, {
      ...context,
      fileName: name,
      addFile: (file) => files.push(file),
    });
    return [...files, { name, chunks: /\.gz$/i.test(name) ? await context.host.gzip(chunks) : chunks }];
  } catch (error) {
    throw name === STANDARD_STREAM ? error : inFile(error, name);
  }
}
