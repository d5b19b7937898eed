import { openFile, type FileSource, type Host } from '@fieldloom/catalog/internal';

/** Files in the order given, unreadable ones last, without those that a header among them takes as its data. */
export async function mainFiles(
  names: readonly string[],
  { readInput }: FileSource,
  host: Host,
): Promise<string[]> {
  const inputs = names.map(readInput);
  const claimed = new Set<Uint8Array | undefined>();
  const unreadable = new Set<string>();
  // Headers are small, so their data files are claimed before anything tries to read those.
  for (const input of names.length > 1 ? inputs.toSorted((a, b) => a.bytes.length - b.bytes.length) : []) {
    if (claimed.has(input.bytes)) continue;
    const readBeside = (wanted: string): Uint8Array | undefined => {
      const bytes = input.readBeside?.(wanted);
      if (bytes !== input.bytes) claimed.add(bytes);
      return bytes;
    };
    try {
      const { series } = await openFile({ ...input, readBeside }, { kind: 'data' }, {}, { host });
      series.read(0);
      // Later steps may name more files.
      for (let step = 1; claimed.size > 0 && step < series.steps.length; step++) series.read(step);
    } catch {
      // The module that reads the file will show what is wrong with it.
      unreadable.add(input.name);
    }
  }
  const main = inputs.filter(({ bytes }) => !claimed.has(bytes)).map(({ name }) => name);
  return main.sort((a, b) => Number(unreadable.has(a)) - Number(unreadable.has(b)));
}
