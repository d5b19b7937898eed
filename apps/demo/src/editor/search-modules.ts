import { moduleGroups, type ModuleDescription } from '@fieldloom/catalog/internal';

/** Modules under a heading. */
export interface Matches {
  readonly title: string;
  readonly modules: readonly ModuleDescription[];
}

function plain(text: string): string {
  return text
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ')
    .trim();
}

/** Lower is better; Infinity if the module does not match. */
function rankOf({ name, aliases = [], summary }: ModuleDescription, group: string, query: string): number {
  const names = [name, ...aliases].map(plain);
  const text = plain([...names, summary, group].join(' '));
  const rank = [
    names[0] === query,
    names.includes(query),
    names[0].startsWith(query),
    names.some((each) => each.includes(query)),
    query.split(' ').every((word) => text.includes(word)),
  ].indexOf(true);
  return rank < 0 ? Infinity : rank;
}

/** The modules that match by name, historic name, summary or group. The best match leads the first group. */
export function searchModules(text: string): Matches[] {
  const query = plain(text);
  return moduleGroups
    .map(({ title, modules }) => ({
      title,
      found: modules
        .map((module) => ({ module, rank: rankOf(module, title, query) }))
        .filter(({ rank }) => rank < Infinity)
        .sort((a, b) => a.rank - b.rank),
    }))
    .filter(({ found }) => found.length > 0)
    .sort((a, b) => a.found[0].rank - b.found[0].rank)
    .map(({ title, found }) => ({ title, modules: found.map(({ module }) => module) }));
}
