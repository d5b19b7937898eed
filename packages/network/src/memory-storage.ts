import { findBeside, type FileConverter, type Host } from '@fieldloom/catalog/internal';
import { FieldloomError } from '@fieldloom/core';
import { concatBytes } from '@fieldloom/core/internal';
import { gunzip, gzip, packedName, unpackedName } from '@fieldloom/zip-io/internal';
import { insideName } from './output-names.js';
import type { Storage } from './storage.js';

/** Where saved files go among the others. */
export const OUTPUT_FOLDER = 'out/';

const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);
const baseOf = (name: string): string => name.replace(/^.*[\\/]/, '');

function noRasterizer(): never {
  throw new FieldloomError('unsupported', 'a figure in PNG needs the loadRasterizer option; SVG does not.');
}

/** Files in a map, by names with `/` between folders. Saved ones are added to it. */
export function memoryStorage(
  files: Map<string, Uint8Array>,
  loadRasterizer: Host['loadRasterizer'] = noRasterizer,
): Storage {
  const serials = new WeakMap<Uint8Array, number>();
  let latest = 0;
  const serialOf = (bytes: Uint8Array): number =>
    serials.get(bytes) ?? (serials.set(bytes, ++latest), latest);
  const listBeside = (name: string): string[] =>
    [...files.keys()].filter((each) => folderOf(each) === folderOf(name)).map(baseOf);

  function bytesOf(name: string): Uint8Array {
    const bytes = files.get(name) ?? files.get(name.replace(/^\.\//, ''));
    if (!bytes) throw new FieldloomError('missing-file', 'there is no such file.', { file: name });
    return bytes;
  }

  function readBeside(name: string, wanted: string): Uint8Array | undefined {
    return findBeside(wanted, {
      fileAt: (path) => files.get(folderOf(name) + path.replace(/^\.\//, '')),
      list: () => listBeside(name),
    });
  }

  const converter =
    (
      rename: (name: string) => string,
      convert: (bytes: Uint8Array, options: Parameters<FileConverter>[1]) => Uint8Array,
    ): FileConverter =>
    (name, options) => {
      const path = OUTPUT_FOLDER + insideName(`${options.outputDir ?? '.'}/${rename(baseOf(name))}`);
      files.set(path, convert(bytesOf(name), options));
      return Promise.resolve({ path });
    };

  return {
    readInput: (name) => ({ name, bytes: bytesOf(name), readBeside: (wanted) => readBeside(name, wanted) }),
    listBeside,
    // A header may name any file beside it. Saved files name none that change without them.
    stampOf: (name) =>
      [...files]
        .filter(
          ([each]) => each === name || !(each.startsWith(OUTPUT_FOLDER) || name.startsWith(OUTPUT_FOLDER)),
        )
        .map(([, bytes]) => serialOf(bytes))
        .join(),
    save(outputs) {
      for (const { name, chunks } of outputs) files.set(OUTPUT_FOLDER + name, concatBytes([...chunks]));
      return Promise.resolve(outputs.map(({ name }) => OUTPUT_FOLDER + name));
    },
    host: {
      gunzip,
      gzip: (chunks) => Promise.resolve([gzip(concatBytes(chunks))]),
      loadRasterizer,
      compressFile: converter(packedName, gzip),
      decompressFile: converter(unpackedName, (bytes, { limits }) => gunzip(bytes, limits)),
    },
  };
}
