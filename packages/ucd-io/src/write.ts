import { FieldloomError, type Field, type Series, type Step, type Warning } from '@fieldloom/core';
import { concatBytes, encodeText } from '@fieldloom/core/internal';
import { stepOfCaption } from './step-index.js';
import { toWritable, type Writable, type WriteUcdOptions } from './writable.js';
import { dataCounts, dataLines, geometryCounts, geometryLines } from './write-lines.js';

/** Characters in a chunk: few enough for its strings to die young. */
const CHUNK_LENGTH = 2 ** 16;

function* classicLines(field: Field, options: WriteUcdOptions): Generator<Iterable<string>> {
  const mesh = toWritable(field, options);
  yield [`${geometryCounts(mesh)} ${dataCounts(mesh)} 0`];
  yield geometryLines(mesh);
  yield dataLines(mesh);
}

function sameValues(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a === b) return true;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

function sameGeometry(a: Writable, b: Writable): boolean {
  return (
    (['points', 'nodeIds', 'cellIds', 'materials'] as const).every((part) => sameValues(a[part], b[part])) &&
    a.cellSets.length === b.cellSets.length &&
    a.cellSets.every(
      ({ type, connectivity }, i) =>
        type === b.cellSets[i].type && sameValues(connectivity, b.cellSets[i].connectivity),
    )
  );
}

/** A caption from which the step's time can be read back. */
function captionOf({ caption = '', time }: Step): string {
  const text = caption.replace(/\p{Cc}/gu, ' ').trim();
  return time === undefined || stepOfCaption(text).time === time ? text : `time=${time} ${text}`.trim();
}

function* seriesLines(series: Series<Field>, options: WriteUcdOptions): Generator<Iterable<string>> {
  const { steps } = series;
  if (steps.length === 0) throw new FieldloomError('bad-input', 'the series has no steps to write.');
  const stepAt = (step: number): Writable => toWritable(series.read(step).data, options);
  const first = stepAt(0);
  // The cycle type heads the file, so steps are looked at before they are written, and not kept.
  const constant = steps.every((_, step) => step === 0 || sameGeometry(first, stepAt(step)));
  yield [String(steps.length), constant ? 'data' : 'data_geom'];
  for (let step = 0; step < steps.length; step++) {
    const mesh = step === 0 ? first : stepAt(step);
    yield [`step${step + 1} ${captionOf(steps[step])}`.trim()];
    if (step === 0 || !constant) yield* [[geometryCounts(mesh)], geometryLines(mesh)];
    yield* [[dataCounts(mesh)], dataLines(mesh)];
  }
}

/**
 * A field as a classic UCD file, or a series as a multi-step one, in chunks that are made as they are taken.
 * A file of any size can be streamed to disk this way.
 */
export function* writeUcdChunks(
  data: Field | Series<Field>,
  options: WriteUcdOptions = {},
): Iterable<Uint8Array> {
  const told = new Set<string>();
  const onWarning = (warning: Warning): void => {
    if (!told.has(warning.message)) options.onWarning?.(warning);
    told.add(warning.message);
  };
  const settings = { ...options, onWarning };
  const parts =
    'steps' in Object(data)
      ? seriesLines(data as Series<Field>, settings)
      : classicLines(data as Field, settings);
  let text = '';
  for (const lines of parts) {
    for (const line of lines) {
      text += `${line}\n`;
      if (text.length < CHUNK_LENGTH) continue;
      yield encodeText(text);
      text = '';
    }
  }
  yield encodeText(text);
}

/**
 * Writes any field as a classic UCD text file, or a series as a multi-step one, in which geometry that never changes
 * is written once. A cell array `material` of whole numbers gives the materials.
 *
 * @example
 * writeFileSync('mesh.inp', writeUcd(field));
 */
export function writeUcd(data: Field | Series<Field>, options: WriteUcdOptions = {}): Uint8Array {
  return concatBytes(writeUcdChunks(data, options));
}
