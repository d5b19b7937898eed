import { openFile, type OpenFile, type Wanted } from '@fieldloom/catalog/internal';
import { nodeHost } from '@fieldloom/catalog/internal/node';
import type { Limits } from '@fieldloom/core';
import type { Sample } from './sample.js';

/** Opens a sample as the command line would, by its content. */
export function openSample({ main, files }: Sample, port: Wanted, limits?: Limits): Promise<OpenFile> {
  const readBeside = (name: string): Uint8Array | undefined =>
    Object.hasOwn(files, name) ? files[name] : undefined;
  return openFile({ name: main, bytes: files[main], readBeside }, port, {}, { host: nodeHost, limits });
}
