import leven from 'leven';

/** The few names that a mistyped one most likely means. */
export function nearestNames(typed: string, names: readonly string[]): string[] {
  const word = typed.toLowerCase().slice(0, 100);
  const distances = names.map((name) =>
    word.length > 2 && name.startsWith(word) ? 1 : leven(word, name.toLowerCase()),
  );
  const least = Math.min(...distances);
  return least <= Math.max(2, word.length / 3)
    ? names.filter((_, i) => distances[i] === least).slice(0, 4)
    : [];
}
