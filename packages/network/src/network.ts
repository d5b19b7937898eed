/** What an option or a parameter can be set to. */
export type Setting = number | string | boolean | readonly (number | string)[];

/**
 * What feeds an input: a file, or an output of another module. That is written `id` for the module's first
 * output, `id.port` for a named one, or `id.port[n]` for one of a list, from 0.
 */
export type Source = string | { readonly file: string };

/** A named value that options and file names use as `{name}`, and that each run may set. */
export interface NetworkParameter {
  readonly default: Setting;
  readonly summary?: string;
  /** The ends of a number's slider. A value may lie outside them. */
  readonly range?: readonly [min: number, max: number];
}

/** One use of a module. */
export interface NetworkModule {
  /** Its name or historic name. */
  readonly module: string;
  /** By their camelCase names, those for files and pictures included. */
  readonly options?: Readonly<Record<string, Setting>>;
  /** The connections, by input port. A port that takes many has a list. */
  readonly inputs?: Readonly<Record<string, Source | readonly Source[]>>;
  /** The files to save, by output port, relative to the output folder. A port that gives many has a list. */
  readonly outputs?: Readonly<Record<string, string | readonly string[]>>;
  /** With false, the module does not update: it keeps its last results, if it has any. Default: true. */
  readonly active?: boolean;
  /** Where an editor draws it. */
  readonly position?: readonly [x: number, y: number];
}

/** The content of a `*.network.json` file. */
export interface Network {
  readonly $schema?: string;
  readonly version: 1;
  readonly title?: string;
  readonly description?: string;
  readonly parameters?: Readonly<Record<string, NetworkParameter>>;
  /** By ids of the author's choice, in any order. */
  readonly modules: Readonly<Record<string, NetworkModule>>;
}

/** Something that stops a network from running. */
export interface NetworkProblem {
  /** The keys that lead to it, such as `["modules", "surface", "options", "level"]`. */
  readonly path: readonly (string | number)[];
  readonly message: string;
}

/** A table's own entry: ids such as `constructor` are just names. */
export function own<T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}
