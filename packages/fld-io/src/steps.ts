import { FieldloomError, type Warning } from '@fieldloom/core';
import { counted } from '@fieldloom/core/internal';
import type { HeaderLines } from './header-lines.js';
import { itemName, type Source } from './source-line.js';

/** One use of a source line. A line inside DO ... ENDDO is used once for every step that it serves. */
export interface Read {
  readonly source: Source;
  /** The read that left this item's file open, if this one goes on from there. */
  readonly previous?: Read;
  /** Where in the file the read stopped; set once it has been done. */
  end?: number;
}

/** Bounds the work that a few header lines can ask for. */
const MAX_READS = 2 ** 22;

/** Refuses a header that declares more steps than can be listed. */
export function checkStepCount(steps: number, itemsPerStep: number): void {
  if (steps * itemsPerStep <= MAX_READS) return;
  const reason = `the header declares ${steps} steps; steps times items may be at most ${MAX_READS}.`;
  throw new FieldloomError('limit-exceeded', reason);
}

/** The groups of sources before a DO, and those that it repeats. */
function groupSources(script: HeaderLines['script']): { once: Source[][]; repeated: Source[][] } {
  const once: Source[][] = [];
  const repeated: Source[][] = [];
  let groups = once;
  let group: Source[] = [];
  // Coordinates that stand just before DO, with no EOT, are no step: they belong to the loop's first.
  let lead: Source[] = [];
  for (const statement of script) {
    if (typeof statement !== 'string') {
      if (groups === once && repeated.length > 0) {
        throw new FieldloomError(
          'unsupported',
          'steps after ENDDO are never reached, as DO repeats to the last step.',
          { line: statement.line },
        );
      }
      group.push(statement);
      continue;
    }
    if (statement === 'do' && group.every(({ kind }) => kind === 'coord')) lead = group;
    else if (statement === 'eot' || group.length > 0) groups.push(group);
    group = [];
    if (statement !== 'eot') groups = statement === 'do' ? repeated : once;
  }
  if (group.length > 0) groups.push(group);
  if (lead.length > 0) once.push([...lead, ...(repeated[0] ?? [])], ...repeated.slice(1));
  return { once: once.length + repeated.length === 0 ? [[]] : once, repeated };
}

/** The reads that each step lists. An item that a step leaves out stays as it was: see {@link indexReads}. */
export function planSteps(
  script: HeaderLines['script'],
  declared: number | undefined,
  warnings: Warning[],
): Read[][] {
  const { once, repeated } = groupSources(script);
  if (repeated.length > 0 && declared === undefined) {
    throw new FieldloomError(
      'bad-file',
      'the header has DO ... ENDDO, but no "nstep =" line to say how often it repeats.',
    );
  }
  const count = repeated.length > 0 ? (declared ?? 0) : Math.min(once.length, declared ?? Infinity);
  if (repeated.length === 0 && declared !== undefined && declared !== once.length) {
    warnings.push({
      code: 'inconsistent',
      message: `nstep is ${declared}, but the header lists ${counted(once.length, 'step')}; ${count} can be read.`,
    });
  }
  checkStepCount(
    count,
    repeated.reduce((most, group) => Math.max(most, group.length), 1),
  );
  const latest = new Map<string, Read>();
  return Array.from({ length: count }, (_, step) => {
    const listed = new Set<string>();
    return (once[step] ?? repeated[(step - once.length) % repeated.length]).map((source) => {
      const name = itemName(source);
      if (listed.has(name)) {
        throw new FieldloomError(
          'bad-file',
          `${name} is given twice in one step. Time steps are separated by a line EOT.`,
          { line: source.line },
        );
      }
      listed.add(name);
      const last = latest.get(name);
      const goesOn =
        last?.source.staysOpen &&
        last.source.file === source.file &&
        last.source.fileType === source.fileType;
      const read: Read = { source, previous: goesOn ? last : undefined };
      latest.set(name, read);
      return read;
    });
  });
}

/** A function that gives the latest read of every variable and coordinate as of a step, by item name. */
export function indexReads(plan: readonly (readonly Read[])[]): (step: number) => Map<string, Read> {
  const histories = new Map<string, { step: number; read: Read }[]>();
  plan.forEach((reads, step) => {
    for (const read of reads.filter(({ source }) => source.kind !== 'time')) {
      const history = histories.get(itemName(read.source)) ?? [];
      history.push({ step, read });
      histories.set(itemName(read.source), history);
    }
  });
  return (step) =>
    new Map(
      [...histories].flatMap(([name, history]) => {
        const latest = history.findLast((entry) => entry.step <= step);
        return latest ? [[name, latest.read] as const] : [];
      }),
    );
}

/** Where a read starts from. `perform` does an earlier read of the same item and returns where that stopped. */
export function startOf(read: Read, perform: (earlier: Read, start: number) => number): number {
  const pending: Read[] = [];
  for (let earlier = read.previous; earlier && earlier.end === undefined; earlier = earlier.previous)
    pending.push(earlier);
  for (const earlier of pending.reverse()) earlier.end = perform(earlier, earlier.previous?.end ?? 0);
  return read.previous?.end ?? 0;
}
