/** Files by name, with `/` between folders. */
export type Files = ReadonlyMap<string, Blob>;

/** A name without its folder. */
export function baseOf(name: string): string {
  return name.replace(/^.*[\\/]/, '');
}

/** A name's folder with its closing slash; empty if it has none. */
export function folderOf(name: string): string {
  return name.slice(0, name.lastIndexOf('/') + 1);
}

/** A name without its folder and extensions. */
export function stemOf(name: string): string {
  return baseOf(name).replace(/(?<=.)(\.network|\.maps)?\.[^.]*?(\.gz)?$/i, '');
}

/** How many parts two names share at their ends, whatever the letter case. */
function sharedParts(first: string, second: string): number {
  const [a, b] = [first, second].map((name) => name.toLowerCase().split(/[\\/]/).reverse());
  const differing = a.findIndex((part, i) => part !== b[i]);
  return differing < 0 ? a.length : differing;
}

/** The name that stands for `wanted`: itself, else the only one that ends most like it, in its base name at least. */
export function bestMatch(wanted: string, names: readonly string[]): string | undefined {
  if (names.includes(wanted)) return wanted;
  const scores = names.map((name) => sharedParts(wanted, name));
  const most = Math.max(1, ...scores);
  const best = names.filter((_, i) => scores[i] === most);
  return best.length === 1 ? best[0] : undefined;
}
