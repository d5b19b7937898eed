import { FieldloomError } from '@fieldloom/core';
import {
  decodeText,
  formatBytes,
  hasBytes,
  looksGarbled,
  messageOf,
  printable,
  quote,
  toTextBytes,
} from '@fieldloom/core/internal';
import { parse, type ObjectNode, type ValueNode } from '@humanwhocodes/momoa';
import type { Network, NetworkProblem } from './network.js';
import { shapeProblems } from './shape.js';

const MAX_BYTES = 2 ** 22;
/** A network is five levels deep. Far deeper text would exhaust the parser's stack. */
const MAX_DEPTH = 32;
const MOST_SHOWN = 10;
const DOS_END_MARK = '\x1a';

/** A network, with the means to place a problem in its text. */
export interface ParsedNetwork {
  readonly network: Network;
  /** Throws one error that lists the problems, each with its line, if there are any. */
  readonly refuse: (problems: readonly NetworkProblem[], code?: 'bad-file' | 'bad-option') => void;
}

/** Line by line, so that one byte of a legacy code page does not garble the UTF-8 of other lines. */
function decodeLines(bytes: Uint8Array): string {
  const lines: string[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    const line = decodeText(bytes.subarray(start, end));
    lines.push(line);
    // In UTF-8, a line with accents has fewer characters than bytes.
    if (line.length === end - start && looksGarbled(line))
      throw new FieldloomError(
        'bad-file',
        'this text is neither UTF-8 nor Latin-1. Save the file as UTF-8.',
        { line: lines.length },
      );
    start = end;
  }
  return lines.join('');
}

function textOf(content: string | Uint8Array): string {
  if (content.length > MAX_BYTES)
    throw new FieldloomError('limit-exceeded', `a network file holds at most ${formatBytes(MAX_BYTES)}.`);
  if (typeof content !== 'string' && hasBytes(content, [0x1f, 0x8b]))
    throw new FieldloomError('unsupported', 'this is a gzip file; unpack it to use it as a network.');
  const whole =
    typeof content === 'string' ? content.replace(/^\uFEFF/, '') : decodeLines(toTextBytes(content));
  let end = whole.length;
  while (whole[end - 1] === DOS_END_MARK) end--;
  const text = whole.slice(0, end);
  if (text.trim() === '') throw new FieldloomError('truncated', 'the file is empty.');
  return text.replace(/\r\n?/g, '\n');
}

function checkDepth(text: string): void {
  let [depth, line, inString] = [0, 1, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '\n') line++;
    else if (character === '"') inString = !inString;
    else if (inString) at += character === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > MAX_DEPTH)
      throw new FieldloomError('bad-file', 'this is nested too deeply to be a network.', { line });
  }
}

/** The likely cause of a syntax error at an offset, among those that writing by hand brings. */
function syntaxHint(text: string, offset: number): string {
  const [before, found] = [text.slice(0, offset).trimEnd().at(-1) ?? '', text[offset]];
  if (found === '/') return ' JSON has no comments.';
  if (found === "'") return ' Text goes in double quotes.';
  if (before === ',' && (found === '}' || found === ']')) return ' Remove the comma before it.';
  return found === '"' && /["}\]\w]/.test(before) ? ' A comma or a colon is missing before it.' : '';
}

function treeOf(text: string): { tree: ValueNode; value: unknown } {
  checkDepth(text);
  try {
    return { tree: parse(text).body, value: JSON.parse(text) };
  } catch (cause) {
    const { line, offset = 0 } = cause as { line?: number; offset?: number };
    const reason = printable(messageOf(cause))
      .replace(/\.? \(\d+:(\d+)\)$/, ' at column $1')
      .replace(/token (?:[LR]Brace|[LR]Bracket|Comma|Colon)\b/, `character '${text[offset]}'`);
    throw new FieldloomError(
      'bad-file',
      `this is not valid JSON: ${reason}.${syntaxHint(text, offset)}`,
      { line },
      { cause },
    );
  }
}

function keyOf({ name }: ObjectNode['members'][number]): string {
  return name.type === 'String' ? name.value : name.name;
}

/** JSON keeps only the last of two equal keys, which would lose a module without a word. */
function checkKeys(node: ValueNode): void {
  const seen = new Set<string>();
  for (const member of node.type === 'Object' ? node.members : []) {
    const key = keyOf(member);
    const fault = seen.has(key) ? 'is given twice' : key === '__proto__' ? 'cannot be a name' : undefined;
    if (fault)
      throw new FieldloomError('bad-file', `${quote(key)} ${fault}.`, { line: member.loc.start.line });
    seen.add(key);
    checkKeys(member.value);
  }
}

/** The line of the deepest part of a path that the text has. */
function lineOf(node: ValueNode, [key, ...rest]: NetworkProblem['path']): number {
  const child =
    node.type === 'Object'
      ? node.members.find((member) => keyOf(member) === key)
      : node.type === 'Array'
        ? node.elements[Number(key)]
        : undefined;
  return child ? lineOf(child.value, rest) : node.loc.start.line;
}

/** Reads a network's text, and checks its layout. */
export function parsePlaced(content: string | Uint8Array): ParsedNetwork {
  const { tree, value } = treeOf(textOf(content));
  checkKeys(tree);
  const refuse: ParsedNetwork['refuse'] = (problems, code = 'bad-file') => {
    if (problems.length === 0) return;
    const shown = problems.slice(0, MOST_SHOWN).map(({ path, message }) => ({
      line: lineOf(tree, path),
      reason: path.length > 0 ? `${printable(path.join('.'))}: ${message}` : message,
    }));
    const [first, ...others] = shown.sort((a, b) => a.line - b.line);
    const more = problems.length > MOST_SHOWN ? [`And ${problems.length - MOST_SHOWN} more.`] : [];
    const reasons = [
      first.reason,
      ...others.map(({ line, reason }) => `Also line ${line}: ${reason}`),
      ...more,
    ];
    throw new FieldloomError(code, reasons.join(' '), { line: first.line });
  };
  refuse(shapeProblems(value));
  return { network: value as Network, refuse };
}

/**
 * Reads the content of a `*.network.json` file. An error names the line. Only the layout is checked, so that
 * an editor can open a network that is yet to be mended; `checkNetwork` does the rest.
 */
export function readNetwork(content: string | Uint8Array): Network {
  return parsePlaced(content).network;
}
