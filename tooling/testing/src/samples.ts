import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = process.env.FIELDLOOM_SAMPLES;

/** Whether FIELDLOOM_SAMPLES names the folder of real files. Tests that need them are skipped without it. */
export const hasSamples = Boolean(folder);

/** The full path of a sample. */
export function samplePath(name: string): string {
  return resolve(folder ?? '', name);
}

/** The bytes of a sample. */
export function readSample(name: string): Uint8Array {
  return new Uint8Array(readFileSync(samplePath(name)));
}

/** What a separate reader found in a sample. */
export interface ExpectedFigures {
  readonly dims?: number[];
  readonly nodes?: number;
  readonly cells?: number;
  readonly bounds?: [number, number][];
  readonly nodeValues?: { min: number; max: number };
}

/** The samples whose names start with `prefix`, with their figures. Empty without the samples. */
export function expectedFigures(prefix: string): [name: string, figures: ExpectedFigures][] {
  if (!hasSamples) return [];
  const all = JSON.parse(readFileSync(samplePath('expected.json'), 'utf8')) as Record<
    string,
    ExpectedFigures
  >;
  return Object.entries(all).filter(([name]) => name.startsWith(prefix));
}
