import type { Limits, RunOptions, Series } from '@fieldloom/core';
import type { Rasterizer } from '@fieldloom/render';
import type { PackedField } from '@fieldloom/zip-io';
import type { Data, Picture, PortKind, Report } from './module.js';
import { parseOptions, type OptionTable, type OptionValues, type ValuesOf } from './options.js';

/** Makes a file on a disk from another. The host may limit where results go, and chooses the default place. */
export type FileConverter = (
  path: string,
  options: RunOptions & {
    readonly outputDir?: string;
    readonly removeOriginal?: boolean;
    readonly force?: boolean;
  },
) => Promise<{ readonly path: string }>;

/** What the catalog needs from the platform that it runs on. */
export interface Host {
  readonly gunzip: (bytes: Uint8Array, limits: Limits | undefined) => Uint8Array;
  /** Measures a stream that packs suspiciously well, keeping none of it, and throws if it is past the limit. */
  readonly refuseGzipBomb?: (bytes: Uint8Array, limits: Limits | undefined) => Promise<void>;
  readonly gzip: (chunks: readonly Uint8Array[]) => Promise<Uint8Array[]>;
  readonly loadRasterizer: () => Promise<Rasterizer>;
  /** These two are absent where there is no disk. */
  readonly compressFile?: FileConverter;
  readonly decompressFile?: FileConverter;
}

/** A file to read. */
export interface InputFile {
  /** What messages call it. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Supplies a file that this one names, or undefined if there is none. */
  readonly readBeside?: (name: string) => Uint8Array | undefined;
}

/** The surroundings of a read or a write. */
export interface FileContext extends RunOptions {
  readonly host: Host;
}

/** A file that is ready to be saved. Its chunks may be made as they are taken. */
export interface OutputFile {
  readonly name: string;
  readonly chunks: Iterable<Uint8Array>;
}

/** The surroundings of a write. */
export interface WriteContext extends FileContext {
  /** The name of the file being written; `-` for standard output. */
  readonly fileName: string;
  /** Saves another file with this one. */
  readonly addFile: (file: OutputFile) => void;
}

/** How an image holds signals: one in each pixel, down the bands, or one in each band. */
export type Direction = 'vector' | 'band';

/** What a reader is told of the port, to settle layouts that can be read in several ways. */
export interface Wanted {
  readonly kind: PortKind;
  readonly curves?: boolean;
  readonly direction?: Direction;
}

/** What a writer is given. */
export interface Product {
  /** The kind of port that it came from. */
  readonly kind: PortKind;
  /** Absent for a figure that has no data of its own. */
  readonly data?: Data;
  /** In the place of `data`, for a writer that keeps arrays compressed. */
  readonly packed?: PackedField;
  readonly report?: Report;
  /** For signals: whether each is a pixel's vector or a band. */
  readonly direction?: Direction;
  /** The figure to draw instead of `data` alone. */
  readonly picture?: Picture;
  /** Every step, for a format that holds several. `data` is then the first. */
  readonly series?: Series<Data>;
}

/** What a file holds that its data does not show. */
export interface FormatFacts {
  /** What `info --json` adds. */
  readonly figures: object;
  /** The same for a person: pairs of a name and a value, and then tables whose first rows are headings. */
  readonly rows: readonly (readonly string[])[];
  readonly tables: readonly (readonly (readonly string[])[])[];
}

/** How a format is read. */
export interface Reader {
  readonly options: OptionTable;
  readonly recognize: (file: InputFile) => Promise<boolean>;
  /** Whether what it gives depends on what the port wants. */
  readonly adapts?: boolean;
  /** The format's own facts about one step of a file. */
  readonly describe?: (file: InputFile, context: FileContext, step: number) => Promise<FormatFacts>;
  /** Imports the code, and gives the function that opens a file. */
  readonly load: () => Promise<
    (
      file: InputFile,
      options: OptionValues,
      context: FileContext,
      wanted: Wanted,
    ) => Series<Data> | Promise<Series<Data>>
  >;
}

/** How a format is written. */
export interface Writer {
  readonly options: OptionTable;
  /** Whether one file holds every step of a series. */
  readonly holdsSeries?: boolean;
  /** Whether it takes a packed field as it is. Any other writer gets one inflated. */
  readonly holdsPacked?: boolean;
  /** Whether it writes reports, and nothing else. */
  readonly reports?: boolean;
  /** Whether it draws figures. */
  readonly draws?: boolean;
  /** Whether one file holds several fields side by side, and so can take a picture's layers. */
  readonly holdsScene?: boolean;
  readonly write: (product: Product, options: OptionValues, context: WriteContext) => Promise<Uint8Array[]>;
}

/** Everything about a file format. */
export interface FormatDescription {
  readonly name: string;
  readonly summary: string;
  /** Lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Its page, from docs/formats. Default: its name with .md. */
  readonly page?: string;
  readonly reader?: Reader;
  readonly writer?: Writer;
}

/** Describes a reader whose code is imported on first use. */
export function defineReader<Library, const Options extends OptionTable = Record<never, never>>(definition: {
  readonly load: () => Promise<Library>;
  readonly options?: Options;
  readonly adapts?: boolean;
  readonly recognize: (library: Library, file: InputFile) => boolean;
  readonly open: (
    library: Library,
    file: InputFile,
    options: ValuesOf<Options> & FileContext,
    wanted: Wanted,
  ) => Series<Data> | Promise<Series<Data>>;
  readonly describe?: (
    library: Library,
    file: InputFile,
    context: FileContext,
    step: number,
  ) => FormatFacts | Promise<FormatFacts>;
}): Reader {
  const { load, recognize, open, describe, adapts, options = {} as Options } = definition;
  return {
    options,
    recognize: async (file) => recognize(await load(), file),
    adapts,
    describe: describe && (async (file, context, step) => describe(await load(), file, context, step)),
    async load() {
      const library = await load();
      return (file, given, context, wanted) =>
        open(library, file, { ...parseOptions(options, given), ...context }, wanted);
    },
  };
}

/** Describes a writer. `write` imports the code that it needs. */
export function defineWriter<const Options extends OptionTable = Record<never, never>>(
  definition: Omit<Writer, 'options' | 'write'> & {
    readonly options?: Options;
    readonly write: (
      product: Product,
      options: ValuesOf<Options> & WriteContext,
    ) => Promise<Uint8Array | Uint8Array[]>;
  },
): Writer {
  const { write, options = {} as Options } = definition;
  return {
    ...definition,
    options,
    write: async (product, given, context) =>
      [await write(product, { ...parseOptions(options, given), ...context })].flat(),
  };
}
