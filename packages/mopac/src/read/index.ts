import { FieldloomError, type ReadOptions, type ReadResult, type Series } from '@fieldloom/core';
import {
  countExpandedLineFeeds,
  createSeries,
  leadingText,
  textModeError,
  toTextBytes,
} from '@fieldloom/core/internal';
import type { Wavefunction } from '../wavefunction.js';
import { gptFrames, gptLayout } from './gpt.js';
import { mgfFrames } from './mgf.js';
import type { Frame } from './shared.js';

const MGF_HEADING = /^\s*\d+[ \t]+MOPAC-Graphical/;

/** Whether the bytes start as a MOPAC graphics file does, binary (`.gpt`) or text (`.mgf`). */
export function isMopac(bytes: Uint8Array): boolean {
  return gptLayout(bytes) !== undefined || MGF_HEADING.test(leadingText(bytes));
}

/** Says what a file is, or what befell it, when it is not a graphics file. */
function notMopacError(bytes: Uint8Array): FieldloomError {
  const text = leadingText(bytes);
  if (/^[ \t]*(BEGIN IONS|PEPMASS=|MASS=Mono|CHARGE=\d\+)/im.test(text))
    return new FieldloomError(
      'unsupported',
      'this is a mass-spectrometry peak list (Mascot generic format), which shares only the extension .mgf with MOPAC graphics files.',
    );
  // Ten atoms, for one, put a line feed into the first record.
  const start = bytes.subarray(0, 24);
  if (countExpandedLineFeeds(bytes) > 0 && gptLayout(start.filter((_, i) => start[i + 1] !== 0x0a)))
    return textModeError('the first record no longer states its own length');
  if (bytes.length < 12 || /^\s*\d+\s+M[\w-]*$/.test(text))
    return new FieldloomError('truncated', 'the file is cut short before its heading ends.');
  return new FieldloomError(
    'bad-file',
    'this is not a MOPAC graphics file. MOPAC writes one, ending in .mgf, when a job has the keywords GRAPHF ALLVEC.',
  );
}

function framesOf(bytes: Uint8Array, options: ReadOptions): Frame[] {
  const layout = gptLayout(bytes);
  if (layout) return gptFrames(bytes, layout, options);
  if (isMopac(bytes)) return mgfFrames(toTextBytes(bytes), options);
  throw notMopacError(bytes);
}

/** Opens a MOPAC graphics file as its frames: one, or one for each point of a trajectory. */
export function readMopacSeries(bytes: Uint8Array, options: ReadOptions = {}): Series<Wavefunction> {
  const frames = framesOf(bytes, options);
  return createSeries(
    frames.map(({ step }) => step),
    (step) => frames[step].read(),
  );
}

/** Reads a MOPAC graphics file, binary (`.gpt`) or text (`.mgf`). Of a trajectory it gives the first frame. */
export function readMopac(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<Wavefunction> {
  const { steps, read } = readMopacSeries(bytes, options);
  const { data, warnings } = read(0);
  if (steps.length === 1) return { data, warnings };
  const message = `Only the first of ${steps.length} frames is read; readMopacSeries gives them all.`;
  return { data, warnings: [...warnings, { code: 'ignored', message }] };
}
