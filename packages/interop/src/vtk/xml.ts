import { FieldloomError, type ErrorCode } from '@fieldloom/core';
import { concatBytes, decodeText, findBytes, hasBytes, quote, TextScanner } from '@fieldloom/core/internal';

/** An XML element. Its text stays bytes. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: XmlElement[];
  /** The stretches of text that are not blank, as views on the file. */
  readonly text: Uint8Array[];
  /** The whole file. */
  readonly file: Uint8Array;
  /** Offset of the element's `<`. */
  readonly start: number;
}

/** The elements of a VTK XML file. */
export interface XmlDocument {
  readonly root: XmlElement;
  /** The AppendedData element and all that follows its tag, which need not be XML. */
  readonly appended?: { readonly element: XmlElement; readonly bytes: Uint8Array };
}

const OPEN = 0x3c;
const CLOSE = 0x3e;
const SPACE = 0x20;
const LONGEST_TAG = 2 ** 24;
const namedEntities: Partial<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
/** How markup that is no element starts and ends. */
const otherMarkup = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
  ['<!', '>'],
];

function errorAt(file: Uint8Array, offset: number, code: ErrorCode, reason: string): FieldloomError {
  return new TextScanner(file).error(code, reason, offset);
}

/** An error that names the line on which an element starts. */
export function elementError(
  element: XmlElement,
  reason: string,
  code: ErrorCode = 'bad-file',
): FieldloomError {
  return errorAt(element.file, element.start, code, reason);
}

function unescapeXml(text: string): string {
  return text.replace(/&(lt|gt|amp|quot|apos|#\d+|#x[\da-fA-F]+);/g, (whole, name: string) => {
    const code = Number(`0${name.slice(1)}`);
    return namedEntities[name] ?? (code <= 0x10ffff ? String.fromCodePoint(code) : whole);
  });
}

/** Whether there is nothing but white space. */
export function isBlank(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte === SPACE || (byte >= 0x09 && byte <= 0x0d));
}

/** The children of one name. */
export function childrenNamed(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

/** All the text directly inside an element. */
export function textBytes({ text }: XmlElement): Uint8Array {
  return text.length === 1 ? text[0] : concatBytes(text);
}

/** The text of an element that holds a few words. */
export function shortText(element: XmlElement): string {
  return unescapeXml(decodeText(textBytes(element).subarray(0, 4096)).trim());
}

/** Offset of the `>` that ends a tag, or -1. One within quotes does not count. */
function tagEnd(file: Uint8Array, start: number): number {
  for (let at = start; at < file.length; at++) {
    if (file[at] === CLOSE) return at;
    if (file[at] === 0x22 || file[at] === 0x27) at = file.indexOf(file[at], at + 1);
    if (at < 0) break;
  }
  return -1;
}

function parseTag(tag: string, file: Uint8Array, start: number): XmlElement {
  const name = /^[^\s/]*/.exec(tag)?.[0] ?? '';
  const attributes = new Map<string, string>();
  const pattern = /\s*([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/y;
  let end = (pattern.lastIndex = name.length);
  for (let found = pattern.exec(tag); found; found = pattern.exec(tag)) {
    attributes.set(found[1], unescapeXml(found[2].slice(1, -1)));
    end = pattern.lastIndex;
  }
  if (!['', '/'].includes(tag.slice(end).trim()))
    throw errorAt(
      file,
      start,
      'bad-file',
      `expected name="value" in a tag, but found ${quote(tag.slice(end))}.`,
    );
  return { name, attributes, children: [], text: [], file, start };
}

/** Parses up to the end of the root element, or to the start of the appended data. */
export function parseXml(file: Uint8Array): XmlDocument {
  const open: XmlElement[] = [];
  const keepText = (text: Uint8Array): unknown => isBlank(text) || open.at(-1)?.text.push(text);
  for (let at = 0, start = file.indexOf(OPEN); start >= 0; start = file.indexOf(OPEN, at)) {
    keepText(file.subarray(at, start));
    const markup = otherMarkup.find(([opening]) => hasBytes(file, opening, start));
    const end = markup ? findBytes(file, markup[1], start + markup[0].length) : tagEnd(file, start);
    if (end < 0) break;
    at = end + (markup?.[1].length ?? 1);
    if (markup?.[1] === ']]>') keepText(file.subarray(start + markup[0].length, end));
    if (markup) continue;
    if (end - start > LONGEST_TAG) throw errorAt(file, start, 'bad-file', 'the tag is over 16 MiB long.');

    const tag = decodeText(file.subarray(start + 1, end));
    if (tag.startsWith('/')) {
      const closed = open.pop();
      if (closed?.name !== tag.slice(1).trim()) {
        const expected = closed ? quote(`</${closed.name}>`) : 'an opening tag';
        throw errorAt(file, start, 'bad-file', `expected ${expected}, but found ${quote(`<${tag}>`)}.`);
      }
      if (open.length === 0) return { root: closed };
      continue;
    }
    const element = parseTag(tag, file, start);
    if (open.length === 0 && element.name !== 'VTKFile')
      throw elementError(
        element,
        `not a VTK XML file: its first element is ${quote(element.name)}, not VTKFile.`,
      );
    open.at(-1)?.children.push(element);
    if (tag.endsWith('/')) {
      if (open.length === 0) return { root: element };
    } else if (element.name === 'AppendedData') {
      return { root: open[0], appended: { element, bytes: file.subarray(at) } };
    } else open.push(element);
  }
  const inside = open.at(-1);
  const where = inside ? `inside element ${quote(inside.name)}` : 'before its first element';
  throw new FieldloomError('truncated', `the file is cut short: it ends ${where}.`, { offset: file.length });
}
