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

/** How many of the best ranks go by the name alone. */
const NAME_RANKS = 4;

/** From 0 for the best match; -1 if the module does not match. */
function rankOf({ name, aliases = [], summary }: ModuleDescription, group: string, query: string): number {
  const names = [name, ...aliases].map(plain);
  const mentions = (...texts: string[]): boolean =>
    query.split(' ').every((word) => plain(texts.join(' ')).includes(word));
  return [
    names[0] === query,
    names.includes(query),
    names[0].startsWith(query),
    names.some((each) => each.includes(query)),
    mentions(...names, summary),
    mentions(...names, summary, group),
  ].indexOf(true);
}

/** Every module by its group; or, for a search, those that match by name or historic name, then by purpose. */
export function searchModules(text: string): readonly Matches[] {
  const query = plain(text);
  if (query === '') return moduleGroups;
  const ranked = moduleGroups
    .flatMap(({ title, modules }) =>
      modules.map((module) => ({ module, rank: rankOf(module, title, query) })),
    )
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank);
  return [
    { title: 'By name', found: ranked.filter(({ rank }) => rank < NAME_RANKS) },
    { title: 'By purpose', found: ranked.filter(({ rank }) => rank >= NAME_RANKS) },
  ].flatMap(({ title, found }) =>
    found.length > 0 ? { title, modules: found.map(({ module }) => module) } : [],
  );
}
