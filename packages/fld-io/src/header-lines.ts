import { FieldloomError, type ByteOrder } from '@fieldloom/core';
import {
  findBytes,
  hasBytes,
  leadingText,
  parseNumber,
  quote,
  TextScanner,
  toTextBytes,
} from '@fieldloom/core/internal';
import { parsePairs, parseSourceLine, type Source } from './source-line.js';

/** The value of a `key = value` line, and the line's number. */
export interface Entry {
  readonly value: string;
  readonly line: number;
}

/** What follows the header in the same file. */
export interface Body {
  /** Whether two form feeds came before it. */
  readonly native: boolean;
  readonly bytes: Uint8Array;
}

/** A header sorted into its kinds of line, with nothing interpreted yet. */
export interface HeaderLines {
  readonly entries: ReadonlyMap<string, readonly Entry[]>;
  /** Sources and the words that group them into steps, in order. */
  readonly script: readonly (Source | 'eot' | 'do' | 'enddo')[];
  /** Lines that mean nothing here. */
  readonly unknown: readonly Entry[];
  /** NKI's writer allows any text in the header and after the data. */
  readonly isNki: boolean;
  /** From the comment that {@link byteOrderComment} makes. */
  readonly statedOrder?: ByteOrder;
  /** Bytes up to the end of the last line that means something. */
  readonly length: number;
  readonly body?: Body;
}

const SINGLE_KEY = /^(ndim|dim\d+|nspace|veclen|data|field|nstep|nki_compression)$/;
const LIST_KEY = /^(label|unit|min_ext|max_ext|min_val|max_val|coord\d+\[\d+\])$/;

/** A comment that records what `data = float` leaves open. Other readers pass over it. */
export function byteOrderComment(order: ByteOrder): string {
  return `# byte order: ${order}-endian`;
}

/** Whether the bytes start like an AVS field file: with a field's keys, or with its first line and no sign of UCD. */
export function isFld(bytes: Uint8Array): boolean {
  const text = leadingText(bytes);
  if (/^[ \t]*ndim[ \t]*=/im.test(text) && /\bdim1[ \t]*=/i.test(text)) return true;
  // Some programs open their UCD files with a field's first line. There, counts follow the comments.
  const firstCharacter = /^[ \t]*([^#\s])/m.exec(text)?.[1] ?? '';
  return /^#[ \t]*AVS(\/Express)?[ \t]*(field|wants)/i.test(text) && !/\d/.test(firstCharacter);
}

function withoutComment(line: string): string {
  const comment = [...line.matchAll(/"[^"]*"|#/g)].find((match) => match[0] === '#');
  return line.slice(0, comment?.index).replaceAll('\x1a', '').trim();
}

/** Whether a line is where data starts in a file that has no form feeds. */
function startsData(text: string): boolean {
  if (/^(label|unit)s?\s*=/i.test(text)) return false;
  return /[^\P{Cc}\t\f\v\x80-\x9f]/u.test(text) || parseNumber(text.split(/[\s,]/, 1)[0]) !== undefined;
}

/** Splits a file into its header's lines and whatever follows them. */
export function readHeaderLines(file: Uint8Array): HeaderLines {
  const bytes = toTextBytes(file);
  const formFeeds = findBytes(bytes, '\f\f');
  const scanner = new TextScanner(formFeeds < 0 ? bytes : bytes.subarray(0, formFeeds));
  const entries = new Map<string, Entry[]>();
  const script: HeaderLines['script'][number][] = [];
  let unknown: Entry[] = [];
  let lastKnown = 0;
  let length = 0;
  let statedOrder: ByteOrder | undefined;
  let body = formFeeds < 0 ? undefined : { native: true, bytes: bytes.subarray(formFeeds + 2) };
  const add = (key: string, entry: Entry): void => {
    const list = entries.get(key) ?? [];
    list.push(entry);
    entries.set(key, list);
  };

  for (let line = 1; !scanner.atEnd; line++) {
    const start = scanner.position;
    // Binary data may go a long way with no line end, so look at its start alone.
    const preview =
      script.length > 0 && new TextScanner(scanner.bytes.subarray(start, start + 256)).readLine();
    if (preview && startsData(withoutComment(preview))) {
      body = { native: false, bytes: bytes.subarray(start) };
      unknown = unknown.filter((entry) => entry.line < lastKnown);
      break;
    }
    const whole = scanner.readLine() ?? '';
    statedOrder ??= (['little', 'big'] as const).find((order) => whole === byteOrderComment(order));
    const text = withoutComment(whole);
    if (text === '') continue;

    const word = text.toLowerCase();
    const source = parseSourceLine(text, line);
    const key = /^([\w[\]]+)\s*=/.exec(word)?.[1].replace(/^(label|unit)s$/, '$1') ?? '';
    if (source) script.push(source);
    else if (word === 'eot' || word === 'do' || word === 'enddo') script.push(word);
    else if (hasBytes(bytes, 'ENDDO', start)) {
      // The data of a header that names no file can start on the very line that ends it.
      script.push('enddo');
      body = { native: false, bytes: bytes.subarray(start + 'ENDDO'.length) };
      break;
    } else if (LIST_KEY.test(key)) add(key, { value: text.slice(text.indexOf('=') + 1).trim(), line });
    else if (SINGLE_KEY.test(key)) for (const [name, value] of parsePairs(text)) add(name, { value, line });
    else if (/^(variable|coord)\s*\d/.test(word)) {
      throw new FieldloomError(
        'bad-file',
        `expected "variable N file=NAME filetype=TYPE", but found ${quote(text)}.`,
        { line },
      );
    } else {
      unknown.push({ value: text, line });
      continue;
    }
    lastKnown = line;
    length = scanner.position;
  }
  const isNki = /^#\s*AVS wants/i.test(leadingText(bytes));
  return { entries, script, unknown, isNki, statedOrder, length, body };
}
