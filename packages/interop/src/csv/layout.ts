import { isText, type CellKind, type SampledRow } from './sample.js';

/** The shape of the rows of data. */
export interface Layout {
  /** What each column holds: `number`, `name` or `dated`. */
  readonly kinds: readonly CellKind[];
  /** The fewest cells in a row. Any others are there only through trailing delimiters. */
  readonly needed: number;
}

function hasValues({ numbers, texts, kinds }: SampledRow): boolean {
  return numbers > 0 || (texts === 0 && kinds.includes('absent'));
}

/** Of the stretches between rows of text alone, the one with most numbers. */
function mainStretch(rows: readonly SampledRow[]): SampledRow[] {
  const stretches: SampledRow[][] = [[]];
  for (const row of rows) {
    if (hasValues(row)) stretches[stretches.length - 1].push(row);
    else if (row.texts > 0) stretches.push([]);
  }
  const weight = (stretch: SampledRow[]): number =>
    stretch.reduce((sum, row) => sum + vote(row) * (row.numbers || 1), 0);
  return stretches.reduce((best, stretch) => (weight(stretch) > weight(best) ? stretch : best));
}

/** A row that starts with a name may be a setting, such as "Rate,50", so it counts for less. */
function vote({ kinds }: SampledRow): number {
  return kinds[0] === 'name' ? 1 : 8;
}

/** The shape that most of the sampled rows have; undefined if none holds a number. */
export function findLayout(rows: readonly SampledRow[]): Layout | undefined {
  const stretch = mainStretch(rows);
  if (stretch.length === 0) return undefined;
  const votes = new Map<number, number>();
  for (const row of stretch) votes.set(row.kinds.length, (votes.get(row.kinds.length) ?? 0) + vote(row));
  const [width] = [...votes].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
  const typical = stretch.filter(({ kinds }) => kinds.length === width);
  const kinds = Array.from({ length: width }, (_, column): CellKind => {
    let [numbers, names, dated] = [0, 0, 0];
    for (const row of typical) {
      const kind = row.kinds[column];
      if (kind === 'number' || kind === 'joined') numbers += vote(row);
      else if (kind === 'name') names += vote(row);
      else if (kind === 'dated') dated += vote(row);
    }
    if (numbers >= names + dated) return 'number';
    // A name late in a column of dates is the label of a footer.
    const early = typical.slice(0, Math.ceil(typical.length / 2));
    return dated === 0 || early.some((row) => row.kinds[column] === 'name') ? 'name' : 'dated';
  });
  return { kinds, needed: Math.max(...typical.map(({ filled }) => filled)) };
}

/** Whether a row has the shape of the data. */
export function fits(row: SampledRow, { kinds, needed }: Layout): boolean {
  return (
    row.kinds.length >= needed &&
    row.filled <= kinds.length &&
    kinds.some((kind, column) => kind === 'number' && ['number', 'absent'].includes(row.kinds[column])) &&
    kinds.every((kind, column) =>
      kind === 'number' ? !isText(row.kinds[column]) : kind === 'name' || row.kinds[column] !== 'name',
    )
  );
}

/** Whether a row is data, sound or not, rather than a title, a header or a footer. */
export function looksLikeData(row: SampledRow, layout: Layout): boolean {
  if (fits(row, layout)) return true;
  if (row.kinds.every((kind) => kind === 'joined' || kind === 'empty')) return row.texts > 0;
  if (row.numbers === 0) return false;
  const first = row.kinds.find((kind) => kind !== 'empty');
  if (first === 'number' || first === 'absent')
    return row.numbers >= row.texts || row.filled >= layout.needed;
  return first === layout.kinds[0] && (first === 'dated' || row.numbers > 1);
}
