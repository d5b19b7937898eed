/** Browsers lay out nothing much longer than this, in pixels. */
const LONGEST = 8_000_000;

/** The rows or columns in sight. */
export interface Span {
  readonly indices: readonly number[];
  /** How far the first lies before the edge, in pixels. */
  readonly shift: number;
}

/** How long the scrolled area is made for entries of a size. */
export function scrollLength(count: number, size: number): number {
  return Math.min(count * size, LONGEST);
}

/** What is seen in some room at a scroll position. A list that is too long to lay out scrolls faster. */
export function spanAt(scrolled: number, room: number, count: number, size: number): Span {
  const travel = scrollLength(count, size) - room;
  const start = travel > 0 ? Math.max(0, Math.min(scrolled / travel, 1)) * (count * size - room) : 0;
  const first = Math.floor(start / size);
  const length = Math.max(0, Math.min(count, Math.ceil((start + room) / size)) - first);
  return { indices: Array.from({ length }, (_, i) => first + i), shift: start - first * size };
}
