import { scaleLinear } from 'd3-scale';
import { fractionOf, type Scale } from '../scale.js';
import { textWidth } from './text.js';

/** A mark on a scale. A minor one has no text. */
export interface Tick {
  /** From 0 at the scale's minimum to 1 at its maximum. */
  readonly fraction: number;
  readonly text: string;
}

function power(exponent: number): string {
  const raised = [...String(exponent)].map((digit) => (digit === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]));
  return `10${raised.join('')}`;
}

/** JavaScript's spelling of a number, as it is printed: −1.5×10⁻⁹. */
function typeset(number: string): string {
  const [digits, exponent] = number.split('e') as [string, string?];
  return digits.replace('-', '−') + (exponent === undefined ? '' : `×${power(Number(exponent))}`);
}

function exponentOf(value: number): number {
  return Number(value.toExponential().split('e')[1]);
}

/** A number on its own, to six digits. */
export function formatValue(value: number): string {
  const short = Number(value.toPrecision(6));
  const isPlain = short === 0 || (Math.abs(short) >= 1e-4 && Math.abs(short) < 1e6);
  return typeset(isPlain ? String(short) : short.toExponential());
}

/** Evenly spaced values in one notation, each complete in itself: no offset or factor is set apart. */
function formatSteps(values: readonly number[]): string[] {
  if (values.length < 2) return values.map((value) => typeset(String(Number(value.toPrecision(15)))));
  const last = exponentOf(Number((values[1] - values[0]).toPrecision(1)));
  const first = exponentOf(Math.max(...values.map(Math.abs)));
  const isPlain = first >= -4 && (first < 6 || (last < 3 && first < 16));
  // A tick can fall just short of its power of ten, and so below the step.
  const decimals = Math.min(Math.max(first - last, 0), 16);
  return values.map((value) => {
    if (isPlain) return typeset(value.toFixed(Math.max(0, -last)));
    return value === 0 ? '0' : typeset(value.toExponential(decimals));
  });
}

function* logChoices(scale: Scale, most: number): Generator<Tick[]> {
  const first = Math.floor(Math.log10(scale.min));
  const decades = Math.ceil(Math.log10(scale.max)) - first;
  const marks = Array.from({ length: decades + 1 }, (_, i) => first + i)
    .flatMap((exponent) => [1, 2, 3, 4, 5, 6, 7, 8, 9].map((digit) => ({ digit, exponent })))
    .map((mark) => ({ ...mark, value: Number(`${mark.digit}e${mark.exponent}`) }))
    .map((mark) => ({ ...mark, fraction: fractionOf(scale, mark.value) }))
    .filter(({ fraction }) => fraction > -1e-9 && fraction < 1 + 1e-9);
  const count = (ticks: Tick[]): number => ticks.filter(({ text }) => text).length;
  if (marks.filter(({ digit }) => digit === 1).length < 3) {
    const ticks = marks.map(({ fraction, digit, value }) => ({
      fraction,
      text: [1, 2, 5].includes(digit) ? formatValue(value) : '',
    }));
    if (count(ticks) >= 3) yield ticks;
  }
  for (const step of [1, 2, 3, 5, 10, 20, 50, 100]) {
    const ticks = marks
      .filter(
        ({ digit, exponent }) => decades <= most || (digit === 1 && (decades < 40 || exponent % step === 0)),
      )
      .map(({ fraction, digit, exponent }) => ({
        fraction,
        text: digit === 1 && exponent % step === 0 ? power(exponent) : '',
      }));
    if (count(ticks) >= 2 && count(ticks) <= most + 2) yield ticks;
  }
}

/** Sets of ticks for an axis of some length, from the finest that looks well down to a single tick. */
export function* tickChoices(scale: Scale, length: number, font: number, whole = false): Generator<Tick[]> {
  const most = Math.min(Math.max(Math.round(length / (4 * font)), 3), 8);
  if (scale.log) yield* logChoices(scale, most + 2);
  const shrink = Number.isFinite(scale.max - scale.min) ? 1 : 10;
  const linear = scaleLinear([scale.min / shrink, scale.max / shrink], [0, 1]);
  let coarsest: Tick[] = [];
  for (let count = most; count >= 1; count--) {
    const all = linear.ticks(count).map((value) => value * shrink);
    const values = whole ? all.filter(Number.isInteger) : all;
    if (values.length < 2 && coarsest.length > 0) break;
    coarsest = formatSteps(values).map((text, i) => ({ fraction: fractionOf(scale, values[i]), text }));
    yield coarsest;
  }
  if (coarsest.length > 2) yield coarsest.filter((_, i) => i % (coarsest.length - 1) === 0);
  yield coarsest.slice(coarsest.length >> 1).slice(0, 1);
}

/** The width of the widest text. */
export function widestTick(ticks: readonly Tick[], font: number): number {
  return Math.max(0, ...ticks.map(({ text }) => textWidth(text, font)));
}

/** Where ticks have to fit. */
export interface TickRoom {
  readonly length: number;
  readonly font: number;
  /** Whether the texts stand side by side, rather than one above the other. */
  readonly across?: boolean;
  readonly maxWidth?: number;
  /** Whether only whole numbers have a meaning. */
  readonly whole?: boolean;
}

/** The finest ticks whose texts keep clear of each other. */
export function chooseTicks(
  scale: Scale,
  { length, font, across, maxWidth = Infinity, whole }: TickRoom,
): Tick[] {
  for (const ticks of tickChoices(scale, length, font, whole)) {
    const width = widestTick(ticks, font);
    const needed = across ? width + 0.8 * font : 1.4 * font;
    const named = ticks.filter(({ text }) => text);
    const clear = named.every(
      (tick, i) => i === 0 || (tick.fraction - named[i - 1].fraction) * length >= needed,
    );
    if (clear && width <= maxWidth) return ticks;
  }
  return [];
}

/** A width that holds the ticks of an axis of this length, or of a shorter one. */
export function tickWidth(scale: Scale, length: number, font: number, whole?: boolean): number {
  const choices = [...tickChoices(scale, length, font, whole)].slice(0, scale.log ? 2 : undefined);
  return Math.max(...choices.map((ticks) => widestTick(ticks, font)));
}

/** The length of a tick's mark. */
export function markLength({ text }: Tick, font: number): number {
  return (text ? 0.35 : 0.2) * font;
}
