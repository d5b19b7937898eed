import { lstat, mkdir, realpath } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { FileConverter, FileSource } from '@fieldloom/catalog/internal';
import { diskFiles, nodeHost, saveFiles } from '@fieldloom/catalog/internal/node';
import { FieldloomError } from '@fieldloom/core';
import { expandPath, fileError } from '@fieldloom/core/internal/node';
import { insideName } from '../output-names.js';
import type { Storage } from '../storage.js';

/** Where a path leads once links are followed, even if its end is yet to be made. */
async function destination(path: string): Promise<string> {
  if (await lstat(path).catch(() => undefined)) return realpath(path);
  return dirname(path) === path
    ? path
    : join(await destination(dirname(path)), relative(dirname(path), path));
}

/** Whether a path lies in a folder or is that folder, once links are followed. A broken link does not. */
export async function liesInside(folder: string, path: string): Promise<boolean> {
  const ends = await Promise.all(
    [folder, path].map((each) => destination(resolve(each)).catch(() => undefined)),
  );
  if (ends[0] === undefined || ends[1] === undefined) return false;
  const route = relative(ends[0], ends[1]);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}

/** How a run reaches what it reads. */
export interface DiskAccess {
  readonly files: FileSource;
  /** Told of a file that a module is about to open by itself. It may refuse by throwing. */
  readonly admit?: (path: string) => void;
  /** The values of `$NAME` in paths. */
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** Files on the disk: read from `folder`, and written only inside `outDir`. It serves one run. */
export function diskStorage(
  folder: string,
  outDir: string,
  access: DiskAccess = { files: diskFiles, env: process.env },
): Storage {
  const saved = new Set<string>();
  const read = new Set<string>();
  const locate = (name: string): string => {
    if (isAbsolute(name)) return name;
    const path = join(folder, name.replaceAll('\\', '/'));
    return path === '-' ? `.${sep}-` : path;
  };

  async function inside(path: string): Promise<string> {
    if (await liesInside(outDir, path)) return path;
    throw new FieldloomError('bad-input', 'a network changes nothing outside its output folder.', {
      file: path,
    });
  }

  /** The names of a network's results are out of sight of whoever runs it, so they must not cost an input. */
  async function spareInputs(path: string): Promise<void> {
    const real = (each: string): Promise<string | undefined> => realpath(each).catch(() => undefined);
    const existing = await real(path);
    if (!existing || saved.has(path) || !(await Promise.all([...read].map(real))).includes(existing)) return;
    throw new FieldloomError(
      'bad-input',
      'this result would replace an input. Choose another output folder.',
      {
        file: path,
      },
    );
  }

  const confined =
    (convert: FileConverter | undefined): FileConverter =>
    async (name, options) => {
      // A saved file's name is final; only names from the network hold variables.
      const input = saved.has(name) ? name : locate(expandPath(name, access.env));
      if (!saved.has(name)) access.admit?.(input);
      const outputDir = await inside(resolve(outDir, expandPath(options.outputDir ?? '.', access.env)));
      if (options.removeOriginal) await inside(dirname(input));
      const literal = (path: string): string => path.replaceAll('$', () => '$$');
      // Like any other output, the result of an earlier run is replaced.
      const result = await (convert as FileConverter)(literal(input), {
        ...options,
        outputDir: literal(outputDir),
        force: true,
      });
      saved.add(result.path);
      return result;
    };

  return {
    readInput(name) {
      const file = access.files.readInput(locate(name));
      read.add(resolve(locate(name)));
      return file;
    },
    listBeside: (name) => access.files.listBeside?.(locate(name)) ?? [],
    stampOf: () => '',
    async save(files) {
      const placed = [];
      for (const { name, chunks } of files) {
        const path = await inside(resolve(outDir, insideName(name)));
        await spareInputs(path);
        await mkdir(dirname(path), { recursive: true }).catch((error: unknown) => {
          throw fileError(error, 'write', path);
        });
        placed.push({ name: path, chunks });
        saved.add(path);
      }
      await saveFiles(placed);
      return placed.map(({ name }) => name);
    },
    host: {
      ...nodeHost,
      compressFile: confined(nodeHost.compressFile),
      decompressFile: confined(nodeHost.decompressFile),
    },
  };
}
