import type { Step } from '@fieldloom/core';
import { parseNumber } from '@fieldloom/core/internal';
import { RecordScanner } from './record-scanner.js';

/** Where a step lies in its file. */
export interface StepPlace {
  readonly step: Step;
  /** The offset of its `step` line. */
  readonly start: number;
  /** The offset of the line after that. */
  readonly body: number;
}

/** A step with this caption. Its time is the caption if that is a number, or what follows `time` or `t =`. */
export function stepOfCaption(caption: string): Step {
  if (caption === '') return {};
  const time = parseNumber(
    /\b(?:time\s*[=:]|time\s|t\s*=)\s*([-+.\d][-+.\ded]*)/i.exec(caption)?.[1] ?? caption,
  );
  return time !== undefined && Number.isFinite(time) ? { caption, time } : { caption };
}

/** The step whose line starts at the scanner's position, if one does. */
export function readStepLine(scanner: RecordScanner): StepPlace | undefined {
  const start = scanner.position;
  const match = /^step\s*\d+(?![\d,])(.*)$/is.exec(scanner.readLine() ?? '');
  return match ? { step: stepOfCaption(match[1].trim()), start, body: scanner.position } : undefined;
}

/** The offset of the next `s` or `S` that is first on its line; -1 if there is none. */
function nextCandidate(bytes: Uint8Array, from: number): number {
  for (let at = from; at < bytes.length; at++) {
    if ((bytes[at] | 0x20) !== 0x73) continue;
    let before = at - 1;
    while (bytes[before] === 0x20 || bytes[before] === 0x09) before--;
    if (bytes[before] === 0x0a || bytes[before] === 0x0d) return at;
  }
  return -1;
}

/**
 * Finds up to `count` steps, from `first` on, without parsing their numbers. Only a line with a comma, which
 * could be a label such as "step1 stress, MPa", needs `endOf` to decode the step before it
 * and tell where the next record starts.
 */
export function indexSteps(
  bytes: Uint8Array,
  first: StepPlace,
  count: number,
  endOf: (place: StepPlace) => number,
): StepPlace[] {
  const places = [first];
  const scanner = new RecordScanner(bytes, first.body, undefined);
  while (places.length < count) {
    scanner.position = nextCandidate(bytes, scanner.position);
    if (scanner.position < 0) break;
    const place = readStepLine(scanner);
    if (!place) continue;
    const end = place.step.caption?.includes(',') ? endOf(places[places.length - 1]) : place.start;
    if (end < place.start) break;
    if (end === place.start) places.push(place);
    else scanner.position = end;
  }
  return places;
}
