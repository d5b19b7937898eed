import { FieldloomError } from '@fieldloom/core';
import { defineModule, type ModuleGroup } from '../module.js';
import { level } from './zip-io.js';

function noDisk(module: string): never {
  throw new FieldloomError(
    'unsupported',
    `${module} works on files on a disk, which cannot be reached from here.`,
  );
}

const options = {
  outputDir: {
    kind: 'text',
    placeholder: 'folder',
    summary: 'Where the result goes; beside the input unless given. It is made if need be',
  },
  removeOriginal: {
    kind: 'boolean',
    summary: 'Remove the input once the result is verified and on the disk',
  },
  force: { kind: 'boolean', summary: "Replace a file that has the result's name" },
} as const;

const outputs = { result: { kind: 'path', summary: 'The name of the new file' } } as const;

const departures = ['A file that has the name of the result is replaced only with `--force`.'];

const compressFile = defineModule({
  name: 'compress-file',
  aliases: ['compress_file'],
  summary: 'Gzip a file',
  details: "The result has the input's name with `.gz` added.",
  departures,
  examples: ['fieldloom compress-file terrain.fld --output-dir packed --force'],
  inputs: { file: { kind: 'path', summary: 'Any file' } },
  outputs,
  options: { ...options, level },
  run: async (_, { file }, { host, ...rest }) => ({
    result: (await host.compressFile?.(file, rest))?.path ?? noDisk('compress-file'),
  }),
});

const decompressFile = defineModule({
  name: 'decompress-file',
  aliases: ['decompress_file'],
  summary: 'Unpack a gzip file',
  details: `The result has the input's name without \`.gz\`; \`.tgz\` gives \`.tar\`, and a name with no such ending gains \`.out\`.
Every member of the file is unpacked and checked. Zeros after the last are padding; anything else there is an error, since it may be a damaged member.
Other commands open gzipped files as they are.`,
  departures,
  examples: ['fieldloom convert orbital.fld -o copy.vti.gz && fieldloom decompress-file copy.vti.gz --force'],
  inputs: { file: { kind: 'path', summary: 'A gzip file' } },
  outputs,
  options,
  run: async (_, { file }, { host, ...rest }) => ({
    result: (await host.decompressFile?.(file, rest))?.path ?? noDisk('decompress-file'),
  }),
});

/** Compression of whole files. */
export const zipFileModules: ModuleGroup = {
  title: 'Compressed files',
  library: '@fieldloom/zip-io/node',
  notes: `A file of any size streams through in constant memory. The result takes the input's permissions and times. It gets its name only when it is
whole and on the disk, so a damaged file, a full disk or a kill costs nothing. A kill that cannot be caught may leave a \`.fieldloom-*.tmp\` file, which can be removed.

\`$NAME\` and \`\${NAME}\` in a path stand for an environment variable, which must be set and not empty. \`$$\` is a dollar sign.`,
  modules: [compressFile, decompressFile],
};
