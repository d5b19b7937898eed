import { FieldloomError } from '@fieldloom/core';
import { quote } from '@fieldloom/core/internal';

/** A `variable`, `coord` or `time` line: where one item's values are. */
export interface Source {
  readonly kind: 'variable' | 'coord' | 'time';
  /** Component or axis, from 1; 0 for `time`. */
  readonly index: number;
  /** Absent when the data follows the header in the same file. */
  readonly file?: string;
  readonly fileType: 'ascii' | 'binary' | 'unformatted';
  readonly skip: number;
  readonly offset: number;
  readonly stride: number;
  /** `close=0`: the next read of this item goes on from where this one stops. */
  readonly staysOpen: boolean;
  /** The caption of a `time value = ...` line. */
  readonly value?: string;
  /** Line of the header, from 1. */
  readonly line: number;
}

/** An item as the header names it, such as "variable 2". */
export function itemName({ kind, index }: Pick<Source, 'kind' | 'index'>): string {
  return kind === 'time' ? kind : `${kind} ${index}`;
}

/** The `key = value` pairs of a line. A value runs to the next key, so file names may hold blanks. */
export function parsePairs(text: string): [key: string, value: string][] {
  const keys = [...text.matchAll(/"[^"]*"|(?<=^|[\s,])(\w+)\s*=/g)].filter((match) => match[1] !== undefined);
  return keys.map((match, i) => {
    const value = text.slice(match.index + match[0].length, keys[i + 1]?.index).trim();
    return [match[1].toLowerCase(), value.replace(/[,;]$/, '').replace(/^(["'])(.*)\1$/, '$2')];
  });
}

/** Parses a line, with its comment removed, if it names a source. */
export function parseSourceLine(text: string, line: number): Source | undefined {
  const start = /^(?:(variable|coord)\s*(\d+)|(time))\s+(?=[a-z]\w*\s*=)/i.exec(text);
  if (!start) return undefined;
  const kind = (start[1] ?? start[3]).toLowerCase() as Source['kind'];
  const rest = text.slice(start[0].length);
  // A caption runs to the end of the line, and may look like further keys: time value = t = 0.5
  const caption = kind === 'time' ? /^value\s*=\s*(.*)$/i.exec(rest)?.[1] : undefined;
  const pairs = new Map(
    caption === undefined || caption.startsWith('"') ? parsePairs(rest) : [['value', caption]],
  );
  const invalid = (reason: string): FieldloomError => new FieldloomError('bad-file', reason, { line });

  const known = [
    'file',
    'filetype',
    'skip',
    'offset',
    'stride',
    'close',
    ...(kind === 'time' ? ['value'] : []),
  ];
  for (const key of pairs.keys()) {
    if (!known.includes(key))
      throw invalid(`${quote(key)} has no meaning on a ${kind} line; known are ${known.join(', ')}.`);
  }
  const count = (key: string, fallback: number, least: number): number => {
    const given = pairs.get(key);
    if (given === undefined) return fallback;
    if (/^\+?\d{1,15}$/.test(given) && Number(given) >= least) return Number(given);
    throw invalid(`${key} must be a whole number of at least ${least}, but is ${quote(given)}.`);
  };
  const fileType = (pairs.get('filetype') ?? (kind === 'time' ? 'ascii' : '')).toLowerCase();
  if (fileType !== 'ascii' && fileType !== 'binary' && fileType !== 'unformatted') {
    throw invalid(
      `filetype must be ascii, binary or unformatted, but is ${fileType ? quote(fileType) : 'missing'}.`,
    );
  }
  return {
    kind,
    fileType,
    line,
    index: Number(start[2] ?? 0),
    file: pairs.get('file'),
    skip: count('skip', 0, 0),
    offset: count('offset', 0, 0),
    stride: count('stride', 1, 1),
    staysOpen: count('close', 1, 0) === 0,
    value: pairs.get('value'),
  };
}
