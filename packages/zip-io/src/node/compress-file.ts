import { packedName, unpackedName } from '../gzip-names.js';
import { levelOf, type LevelOption } from '../level.js';
import { convertFile, type Conversion, type DecompressFileOptions, type FileResult } from './convert-file.js';
import { gunzipped, gzipped } from './gzip-streams.js';

/** Options of {@link compressFile}. */
export interface CompressFileOptions extends DecompressFileOptions, LevelOption {}

/**
 * Gzips a file of any size in constant memory, under its name with `.gz` added. `$NAME` in a path is expanded.
 * A failure leaves the original whole, and nothing under the result's name.
 */
export async function compressFile(path: string, options: CompressFileOptions = {}): Promise<FileResult> {
  const level = levelOf(options);
  const compression: Conversion = {
    rename: packedName,
    convert: (input, watch) => gzipped(watch(input), level),
    plainOf: gunzipped,
  };
  return convertFile(path, compression, options);
}

/**
 * Unpacks every member of a gzip file in constant memory, under its name without `.gz`. `.tgz` gives `.tar`, and
 * a name with no such ending gains `.out`. A failure leaves the original whole, and nothing under the result's name.
 */
export function decompressFile(path: string, options: DecompressFileOptions = {}): Promise<FileResult> {
  const decompression: Conversion = {
    rename: unpackedName,
    convert: (input, watch) => watch(gunzipped(input)),
    plainOf: (result) => result,
  };
  return convertFile(path, decompression, options);
}
