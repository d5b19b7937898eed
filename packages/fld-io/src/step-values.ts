import { FieldloomError, type ByteOrder, type NumericArray, type Warning } from '@fieldloom/core';
import { decodeValues, hostByteOrder } from '@fieldloom/core/internal';
import { readAsciiItems } from './ascii-items.js';
import { locateBinaryItems, locateUnformattedItems } from './binary-items.js';
import { inferByteOrder, type Evidence } from './byte-order.js';
import { within, type DataFile, type DataFiles } from './data-files.js';
import type { HeaderLines } from './header-lines.js';
import { coordinateCounts, type Header } from './header.js';
import type { Item, Run } from './item.js';
import { locateNative } from './native.js';
import { itemName, type Source } from './source-line.js';
import type { Read } from './steps.js';

/** An open field file. */
export interface FldFile {
  readonly lines: HeaderLines;
  readonly header: Header;
  readonly files: DataFiles;
  readonly byteOrder?: ByteOrder;
  readonly hasSteps: boolean;
}

/** The numbers of one step: an array per component, and one per axis if the file has coordinates. */
export interface StepValues {
  readonly variables: NumericArray[];
  readonly coordinates: NumericArray[];
}

type Found = NumericArray | Run;

/** The reads of one kind in order of their numbers: all `count` of them, or none. */
function listReads(
  reads: ReadonlyMap<string, Read>,
  kind: Source['kind'],
  count: number,
  warnings: Warning[],
): Read[] {
  const given = [...reads.values()].filter(({ source }) => source.kind === kind);
  if (given.length === 0) return [];
  const limit = `${kind === 'coord' ? 'nspace' : 'veclen'} is ${count}`;
  const list: Read[] = [];
  for (let index = 1; index <= count; index++) {
    const read = reads.get(itemName({ kind, index }));
    if (!read)
      throw new FieldloomError('bad-file', `${limit}, but the header has no "${kind} ${index}" line.`);
    list.push(read);
  }
  const surplus = given.find(({ source }) => source.index < 1 || source.index > count)?.source;
  if (surplus)
    warnings.push({
      code: 'ignored',
      message: `Line ${surplus.line} is not used: it gives ${itemName(surplus)}, but ${limit}.`,
    });
  const offset = list.find(({ source }) => source.fileType !== 'ascii' && source.offset > 0)?.source;
  if (offset) {
    const message = `Line ${offset.line} gives an offset for binary data, which AVS ignores, and so does Fieldloom. If bytes are meant, use skip.`;
    warnings.push({ code: 'ignored', message });
  }
  return list;
}

/** Reads the text items and finds the binary ones, a file at a time. */
function findItems(
  { files, header, hasSteps }: FldFile,
  items: readonly Item[],
  warnings: Warning[],
): Found[] {
  const byFile = new Map<DataFile, Item[]>();
  for (const item of items) {
    const file = files.open(item.read.source);
    const group = byFile.get(file) ?? [];
    group.push(item);
    byFile.set(file, group);
  }
  files.forget();
  const found = new Map<Item, Found>();
  for (const [file, group] of byFile) {
    const { fileType, file: name } = group[0].read.source;
    const isWhole =
      !hasSteps &&
      items.every(({ read: { source } }) => source.file !== name || source.fileType === fileType);
    within(file, () => {
      if (fileType === 'ascii')
        readAsciiItems(file, group, isWhole, warnings).forEach((values, item) => found.set(item, values));
      else {
        const locate = fileType === 'binary' ? locateBinaryItems : locateUnformattedItems;
        locate(file, group, header.data.type, isWhole, warnings).forEach((run, i) =>
          found.set(group[i], run),
        );
      }
    });
  }
  return items.map((item) => found.get(item) as Found);
}

function chooseByteOrder(
  { header, byteOrder }: FldFile,
  variables: readonly Found[],
  coordinates: readonly Found[],
  warnings: Warning[],
): ByteOrder {
  const stated = byteOrder ?? header.data.order;
  if (stated) return stated;
  const weigh = (runs: readonly Found[], ranges: Header['ranges']): Evidence[] =>
    runs.flatMap((run, i) => ('stride' in run ? [{ run, range: ranges?.[i] }] : []));
  const evidence = [...weigh(coordinates, header.extents), ...weigh(variables, header.ranges)];
  const framed = evidence.find(({ run }) => run.order)?.run.order;
  const order = framed ?? inferByteOrder(evidence);
  if (order !== hostByteOrder) {
    const message =
      `The header does not state a byte order. The ${framed ? 'Fortran record lengths' : 'values'} make sense as ${order}-endian, ` +
      'and are read that way. Override with --byte-order (the byteOrder option).';
    warnings.push({ code: 'byte-order', message });
  }
  return order;
}

/** Reads one step's values and coordinates from wherever the header puts them. */
export function readStepValues(
  fld: FldFile,
  reads: ReadonlyMap<string, Read>,
  warnings: Warning[],
): StepValues {
  const { header, lines } = fld;
  const counts = coordinateCounts(header);
  const variableReads = listReads(reads, 'variable', header.components, warnings);
  const coordinateReads = listReads(reads, 'coord', counts.length, warnings);
  const items: Item[] = [
    ...variableReads.map((read) => ({ read, count: header.nodes, type: header.data.type })),
    ...coordinateReads.map((read, axis) => ({ read, count: counts[axis], type: 'float32' as const })),
  ];
  const found = findItems(fld, items, warnings);
  let variables = found.slice(0, variableReads.length);
  let coordinates = found.slice(variableReads.length);

  const needsValues = variables.length < header.components;
  const mayLackCoordinates = header.kind === 'uniform' || lines.entries.has('coord1[0]');
  if (needsValues || (coordinates.length === 0 && !mayLackCoordinates)) {
    if (!lines.body?.native) {
      const reason = needsValues
        ? 'the file has no data: no "variable" lines, and no two form feeds with data after them. It may be cut short.'
        : `field is ${header.kind}, but the header has no "coord" lines.`;
      throw new FieldloomError(needsValues ? 'truncated' : 'bad-file', reason);
    }
    const wanted = coordinates.length > 0 ? 'absent' : mayLackCoordinates ? 'optional' : 'needed';
    const native = locateNative(
      header,
      lines.body.bytes,
      { values: needsValues, coordinates: wanted, allowsFooter: lines.isNki },
      warnings,
    );
    if (needsValues) variables = native.variables;
    if (coordinates.length === 0) coordinates = native.coordinates;
  }

  const order = chooseByteOrder(fld, variables, coordinates, warnings);
  const decode = (run: Found): NumericArray =>
    'stride' in run
      ? decodeValues(
          run.bytes,
          run.type,
          run.count,
          fld.byteOrder ?? header.data.order ?? run.order ?? order,
          run.stride,
        )
      : run;
  return { variables: variables.map(decode), coordinates: coordinates.map(decode) };
}
