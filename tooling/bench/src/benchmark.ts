/** Work that is ready to be timed. */
export interface Trial<Result = unknown> {
  run(): Result | Promise<Result>;
  /** Numbers that every contender must agree on. */
  figures(result: Result): ArrayLike<number>;
  /** The most bytes that the process may gain, loading of the input included. */
  memoryBudget?(result: Result): number;
}

/** One program's way to do a job. Each runs in a process of its own, in the folder that holds the data. */
export type Contender = {
  readonly name: string;
  /** For a peer: how many times faster than it Fieldloom should be. 0.8 allows 1.25 times its time. */
  readonly target?: number;
  /** For a peer that computes less precisely: how far its figures may differ. */
  readonly tolerance?: number;
  /** Python modules that it needs. Without them it is left out. */
  readonly needs?: readonly string[];
} & (
  | { readonly setUp: () => Trial | Promise<Trial> }
  /** A function in peers/, as `file.function`, followed by its arguments. It returns `run` and `figures`. */
  | { readonly python: readonly string[] }
  /** Whole commands, run in turn and timed with their start-up. */
  | {
      readonly commands: readonly (readonly string[])[];
      readonly figures?: () => ArrayLike<number> | Promise<ArrayLike<number>>;
    }
);

/** A job, with Fieldloom's way first and then its peers'. */
export interface Benchmark {
  readonly name: string;
  readonly title: string;
  /** Writes the input files into the current folder. */
  readonly prepare?: () => void | Promise<void>;
  /** How far figures may differ, relative to the larger of 1 and their size. */
  readonly tolerance: number;
  readonly contenders: readonly Contender[];
}

/** A job that is measured at two sizes. */
export interface GrowthJob {
  readonly name: string;
  /** What a size counts. */
  readonly unit: string;
  readonly sizes: readonly [small: number, large: number];
  /** What time should be proportional to. Default: the size. */
  readonly work?: (size: number) => number;
  /** What memory should be proportional to. Default: the work. */
  readonly memory?: (size: number) => number;
  /** Writes the input files into the current folder. */
  readonly prepare?: (size: number) => void;
  /** Makes the input, and gives the function to time. */
  readonly setUp: (size: number) => () => unknown;
}

/** Lets the type of a trial's result be inferred. */
export function trial<Result>(parts: Trial<Result>): Trial {
  return parts;
}

/** What a contender's process reports. Its figures go into {@link FIGURES_FILE}. */
export interface Measurement {
  readonly seconds: number;
  /** Growth of the process, from before it loads the input to the end of the first run. */
  readonly peakBytes?: number;
  readonly memoryBudget?: number;
}

/** Raw float64 values. */
export const FIGURES_FILE = 'figures.bin';
