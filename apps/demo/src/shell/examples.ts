/** What the gallery says of an example. */
export interface Example {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly thumbnail: string | undefined;
}

const titles = import.meta.glob<string>('../../../../examples/*.network.json', {
  eager: true,
  import: 'title',
});
const descriptions = import.meta.glob<string>('../../../../examples/*.network.json', {
  eager: true,
  import: 'description',
});
const thumbnails = import.meta.glob<string>('../../../../examples/thumbnails/*.png', {
  eager: true,
  query: '?url',
  import: 'default',
});

/** The networks in the repository's examples folder. */
export const examples: readonly Example[] = Object.entries(titles).map(([path, title]) => {
  const [, folder, name] = /^(.*\/)(.*)\.network\.json$/.exec(path) as RegExpExecArray;
  return {
    name,
    title,
    description: descriptions[path],
    thumbnail: thumbnails[`${folder}thumbnails/${name}.png`],
  };
});
