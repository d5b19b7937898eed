import { FieldloomError, type Field, type ReadOptions, type ReadResult, type Series } from '@fieldloom/core';
import { createSeries, inFile, printable, quote, toTextBytes } from '@fieldloom/core/internal';
import { numbersOf } from './attributes.js';
import { checkIsXml, dataSetNames, rootType } from './file-types.js';
import { joinParts } from './join-parts.js';
import { readVtkXml } from './read.js';
import { childrenNamed, elementError, parseXml, type XmlElement } from './xml.js';

/** Options of {@link readPvd}. */
export interface ReadPvdOptions extends ReadOptions {
  /** Gets a path as the collection gives it, and returns that file's bytes, or undefined if there is none. */
  readonly readFile?: (name: string) => Uint8Array | undefined;
}

/** Whether the bytes start like a ParaView collection. */
export function isPvd(bytes: Uint8Array): boolean {
  return rootType(bytes) === 'Collection';
}

/** Runs `read` on the file that an attribute names. `folder` is that of the file that holds the element. */
function withListed<T>(
  element: XmlElement,
  attribute: string,
  folder: string,
  options: ReadPvdOptions,
  read: (bytes: Uint8Array, name: string) => T,
): T {
  const listed = element.attributes.get(attribute);
  if (!listed)
    throw elementError(element, `element ${quote(element.name)} needs the attribute ${attribute}.`);
  const name = /^([a-z]:)?[\\/]/i.test(listed) ? listed : folder + listed;
  const bytes = options.readFile?.(name);
  if (!bytes) throw elementError(element, `cannot find the listed file ${quote(name)}.`, 'missing-file');
  try {
    return read(bytes, name);
  } catch (error) {
    throw inFile(error, printable(name));
  }
}

/** A data set's one file, or the pieces that it lists if it is a parallel file. */
function readDataSet(dataSet: XmlElement, options: ReadPvdOptions): ReadResult<Field>[] {
  return withListed(dataSet, 'file', '', options, (bytes, name) => {
    const type = rootType(bytes) ?? '';
    if (!Object.values(dataSetNames).some((serial) => type === `P${serial}`))
      return [readVtkXml(bytes, options)];
    const folder = name.replace(/[^\\/]*$/, '');
    return childrenNamed(childrenNamed(parseXml(toTextBytes(bytes)).root, type).at(0), 'Piece').map((piece) =>
      withListed(piece, 'Source', folder, options, (source) => readVtkXml(source, options)),
    );
  });
}

/**
 * Reads a ParaView collection as steps in order of time. A step's files are read when it is asked for.
 *
 * @example
 * const series = readPvd(readFileSync('flow.pvd'), { readFile: (name) => readFileSync(name) });
 * const { data: last } = series.read(series.steps.length - 1);
 */
export function readPvd(bytes: Uint8Array, options: ReadPvdOptions = {}): Series<Field> {
  checkIsXml(bytes);
  const { root } = parseXml(toTextBytes(bytes));
  if (root.attributes.get('type') !== 'Collection')
    throw new FieldloomError(
      'bad-file',
      'not a ParaView collection: the type of its VTKFile is not "Collection".',
    );
  const dataSets = childrenNamed(root, 'Collection').flatMap((list) => childrenNamed(list, 'DataSet'));
  if (dataSets.length === 0) throw elementError(root, 'the collection lists no DataSet.');

  const timeOf = (element: XmlElement): number => numbersOf(element, 'timestep', 1, [NaN])[0];
  const byTime = new Map<number, XmlElement[]>();
  for (const element of dataSets)
    byTime.set(timeOf(element), [...(byTime.get(timeOf(element)) ?? []), element]);
  // Data sets with no time belong to every step.
  const timeless = byTime.get(NaN) ?? [];
  const times = [...byTime.keys()].filter(Number.isFinite).sort((a, b) => a - b);
  return createSeries(times.length > 0 ? times.map((time) => ({ time })) : [{}], (step) => {
    const elements = [...(byTime.get(times[step]) ?? []), ...timeless];
    // A run that is restarted lists some files twice.
    const distinct = new Map(elements.map((element) => [element.attributes.get('file'), element]));
    return joinParts(
      [...distinct.values()].flatMap((element) => readDataSet(element, options)),
      options.limits,
    );
  });
}
