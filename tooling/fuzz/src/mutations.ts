import type { Dice } from './dice.js';

/** Changes content that is held as text of one character per byte. */
export type Mutation = (text: string, dice: Dice) => string;

const oddNumbers = (
  '0 1 2 3 4 -1 -0 7 16 255 256 999 65535 65536 300000 1000000 99999999 2147483647 2147483648 -2147483649 4294967295 ' +
  '4294967297 9007199254740993 99999999999999999999999 0.5 -2.5 1e3 1e9 1e39 1e308 -1e308 1e999 1e-320 1e-999 1D+02 ' +
  '1.5-105 NaN inf -Infinity 0x10 1,5 . - 1e ***** null true [] {} ""'
).split(' ');
const oddWords = [
  '',
  '__proto__',
  'constructor',
  'toString',
  'length',
  '\xe9',
  '\xf0\x9f\x98\x80',
  '&#99999999;',
  '../x',
];
const oddBytes = [...'\0\x01\x7f\x80\xff\n\r\t\f\x1a "\'#,;=<>/\\()[]{}%-.09'];
const oddLengths = [
  0,
  1,
  2,
  3,
  4,
  5,
  8,
  16,
  32,
  64,
  255,
  256,
  1000,
  0x7fff,
  0xffff,
  2 ** 16,
  2 ** 20,
  2 ** 24,
  2 ** 30,
  2 ** 31 - 1,
  2 ** 31,
  -1,
  -4,
  0x7fc00000,
  0x7f800000,
  0x7f7fffff,
];

const NUMBER = /-?\d+(\.\d*)?([ed][-+]?\d+)?/gi;
const WHOLE_NUMBER = /(?<![\w.+-])\d+(?![\d.])/g;
const WORD = /[a-z_][\w-]*/gi;
const LINE = /[^\n]*\n?/g;

const splice = (text: string, at: number, removed: number, added = ''): string =>
  text.slice(0, at) + added + text.slice(at + removed);

/** A position below `length`, more often near the start, where headers are. */
const place = (length: number, { below }: Dice): number => below(below(2) ? length : below(length) + 1);

/** Replaces one match of a pattern. `change` is also given another match. */
function replacing(pattern: RegExp, change: (found: string, dice: Dice, other: string) => string): Mutation {
  return (text, dice) => {
    const matches = [...text.matchAll(pattern)];
    if (matches.length === 0) return text;
    const { 0: found, index } = matches[place(matches.length, dice)];
    return splice(text, index, found.length, change(found, dice, dice.pick(matches)[0]));
  };
}

/** Overwrites a binary integer, and prefers the small ones that counts and lengths are. */
const lengthField: Mutation = (text, dice) => {
  const bytes = Buffer.from(text, 'latin1');
  const size = dice.pick([2, 4, 4]);
  if (bytes.length < size) return text;
  const order = dice.pick(['LE', 'BE'] as const);
  let [at, old] = [0, 0];
  for (let tries = dice.pick([1, 40, 40]); tries > 0 && (old === 0 || old > 255); tries--) {
    at = dice.below(bytes.length - size + 1);
    old = bytes[`readUInt${order}`](at, size);
  }
  const value = dice.below(3) ? dice.pick(oddLengths) : dice.pick([old - 1, old + 1, 2 * old, bytes.length]);
  bytes[`writeUInt${order}`]((value >>> 0) % 256 ** size, at, size);
  return bytes.toString('latin1');
};

const cut: Mutation = (text, dice) => text.slice(0, place(text.length, dice));

/** Changes that know nothing of text. */
export const byteMutations: readonly Mutation[] = [
  lengthField,
  lengthField,
  lengthField,
  cut,
  (text, dice) => splice(text, place(text.length, dice), 1, dice.pick(oddBytes)),
  (text, dice) => splice(text, place(text.length, dice), 1, String.fromCharCode(dice.below(20))),
  (text, dice) => {
    const at = place(text.length, dice);
    return splice(text, at, 1, String.fromCharCode(text.charCodeAt(at) ^ (1 << dice.below(8))));
  },
  (text, dice) => splice(text, place(text.length, dice), 1 + dice.below(16)),
  (text, dice) => {
    const from = dice.below(text.length);
    const piece = text.slice(from, from + 1 + dice.below(32));
    return splice(text, place(text.length, dice), dice.pick([0, piece.length]), piece);
  },
];

/** Changes to numbers, words and lines. */
export const textMutations: readonly Mutation[] = [
  replacing(NUMBER, (_, dice) => dice.pick(oddNumbers)),
  replacing(WHOLE_NUMBER, (_, dice) => dice.pick(oddNumbers)),
  replacing(WHOLE_NUMBER, (found, dice) => String(Number(found) + dice.pick([-1, 1]))),
  replacing(NUMBER, (_, __, other) => other),
  // Fixed columns stay where they are.
  replacing(/ {0,16}-?\d[\d.]*(e[-+]\d+)?/gi, (found, dice) =>
    dice.pick(oddNumbers).slice(0, found.length).padStart(found.length),
  ),
  replacing(WORD, (_, __, other) => other),
  replacing(WORD, (_, dice) => dice.pick(oddWords)),
  replacing(/"[^"\n]*"/g, (_, dice, other) => dice.pick([other, other, dice.pick(oddNumbers)])),
  replacing(/\b\w+ ?= ?("[^"\n]*"|\S+)/g, (_, dice, other) => dice.pick(['', other])),
  replacing(LINE, () => ''),
  replacing(LINE, (found, dice, other) => dice.pick([other, other + found, found + found, `\n${found}`])),
  replacing(LINE, (found, dice) => found.slice(0, dice.below(found.length)) + dice.pick(['', '\n'])),
  (text, dice) => splice(text, place(text.length, dice), 0, dice.pick(oddBytes)),
  // Long runs find deep recursion, and patterns that backtrack.
  (text, dice) => {
    const at = place(text.length, dice);
    const piece = text.slice(at, at + dice.pick([1, 1, 2, 5]));
    return splice(text, at, 0, ''.padEnd(dice.pick([4, 40, 40, 4000, 4000, 300_000]), piece));
  },
  replacing(/[a-z\d+/]{8,}={0,2}/gi, (found, dice) => {
    const decoded = Buffer.from(found, 'base64').toString('latin1');
    return Buffer.from(dice.pick(byteMutations)(decoded, dice), 'latin1').toString('base64');
  }),
];
