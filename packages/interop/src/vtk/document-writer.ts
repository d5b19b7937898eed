import type { NumericArray } from '@fieldloom/core';
import {
  concatBytes,
  encodeText,
  encodeValues,
  escapeXml,
  hostByteOrder,
  valueTypeOf,
} from '@fieldloom/core/internal';
import { zlibSync } from 'fflate';
import type { StoredType } from '../stored-values.js';
import { ZLIB_COMPRESSOR } from './binary.js';
import { typeNames } from './number-types.js';

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An element to be written. */
export interface OutputElement {
  readonly name: string;
  readonly attributes: Attributes;
  readonly children?: readonly OutputElement[];
  readonly text?: string;
  /** The values of a DataArray, to be appended one part after another. */
  readonly parts?: readonly NumericArray[];
}

/** Bytes of values in each compressed block. */
const BLOCK_BYTES = 2 ** 20;

/** VTK hands its XML parser this many bytes at a time. */
const PARSER_BYTES = 4096;
/** How far the AppendedData tag starts before the end of such a block; 15 to 21 will do. */
const TAG_LEAD = 18;

/** A DataArray element. `type` is what VTK is to take the bytes for. */
export function arrayElement(
  name: string,
  parts: readonly NumericArray[],
  components = 1,
  type: StoredType = valueTypeOf(parts[0]),
): OutputElement {
  // meshio gives an array a second axis whenever it has NumberOfComponents.
  const attributes = {
    type: typeNames[type],
    Name: name,
    NumberOfComponents: components > 1 ? components : undefined,
  };
  return { name: 'DataArray', attributes, parts };
}

function encodeSizes(sizes: readonly number[]): Uint8Array {
  return new Uint8Array(BigUint64Array.from(sizes, BigInt).buffer);
}

function byteCount(chunks: readonly Uint8Array[]): number {
  return chunks.reduce((sum, chunk) => sum + chunk.length, 0);
}

function encodeParts(parts: readonly NumericArray[], compress: boolean): Uint8Array[] {
  const chunks = parts.filter((part) => part.length > 0).map((part) => encodeValues(part, hostByteOrder));
  if (!compress) return [encodeSizes([byteCount(chunks)]), ...chunks];
  const bytes = chunks.length === 1 ? chunks[0] : concatBytes(chunks);
  const blocks: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES)
    blocks.push(zlibSync(bytes.subarray(at, at + BLOCK_BYTES)));
  const sizes = [
    blocks.length,
    BLOCK_BYTES,
    bytes.length % BLOCK_BYTES,
    ...blocks.map(({ length }) => length),
  ];
  return [encodeSizes(sizes), ...blocks];
}

function arraysIn(element: OutputElement): OutputElement[] {
  return element.parts ? [element] : (element.children ?? []).flatMap(arraysIn);
}

function startTag(name: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${name}${pairs.map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`).join('')}`;
}

function format(element: OutputElement, offsets: ReadonlyMap<OutputElement, number>, indent: string): string {
  const { name, attributes, children = [], text, parts } = element;
  const place = parts && { format: 'appended', offset: offsets.get(element) };
  const start = indent + startTag(name, { ...attributes, ...place });
  if (text !== undefined) return `${start}>${escapeXml(text)}</${name}>\n`;
  if (children.length === 0) return `${start}/>\n`;
  return `${start}>\n${children.map((child) => format(child, offsets, `${indent}  `)).join('')}${indent}</${name}>\n`;
}

/**
 * The indent of the AppendedData tag. Expat 2.6 puts off a half-read tag until its input has doubled, so some
 * builds of VTK run on into the raw bytes and fail, unless the tag is split early or the file is one block.
 */
function tagIndent(xmlBytes: number, fileBytes: number): number {
  if (fileBytes < PARSER_BYTES) return 0;
  return PARSER_BYTES - ((xmlBytes + TAG_LEAD) % PARSER_BYTES);
}

/** A whole file: the XML, then the arrays in this machine's byte order. */
export function encodeDocument(dataSet: OutputElement, compress: boolean): Uint8Array[] {
  const offsets = new Map<OutputElement, number>();
  let offset = 0;
  // Last array first: meshio renumbers offsets as it goes, and takes the first element that matches.
  const appended = arraysIn(dataSet)
    .reverse()
    .flatMap((element) => {
      const chunks = encodeParts(element.parts ?? [], compress);
      offsets.set(element, offset);
      offset += byteCount(chunks);
      return chunks;
    });
  const root = startTag('VTKFile', {
    type: dataSet.name,
    version: '1.0',
    byte_order: hostByteOrder === 'little' ? 'LittleEndian' : 'BigEndian',
    header_type: 'UInt64',
    compressor: compress ? ZLIB_COMPRESSOR : undefined,
  });
  const xml = encodeText(`<?xml version="1.0"?>\n${root}>\n${format(dataSet, offsets, '  ')}  `);
  const rest = [
    encodeText('<AppendedData encoding="raw">\n   _'),
    ...appended,
    encodeText('\n  </AppendedData>\n</VTKFile>\n'),
  ];
  const indent = ' '.repeat(tagIndent(xml.length, xml.length + byteCount(rest)));
  return [concatBytes([xml, encodeText(indent)]), ...rest];
}
