import type { FileSource, Host, OutputFile } from '@fieldloom/catalog/internal';

/** Where a network's files come from and go. */
export interface Storage extends FileSource {
  readonly host: Host;
  /** Changes whenever the content of a file, or of one that it names, may have. */
  readonly stampOf: (name: string) => string;
  /** Saves files in the output folder, and gives the names by which they can be read. */
  readonly save: (files: readonly OutputFile[]) => Promise<string[]>;
}
