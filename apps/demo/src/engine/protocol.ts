import type { DataFacts, FormatFacts, OptionValues } from '@fieldloom/catalog/internal';
import type { Step } from '@fieldloom/core';
import type { ModuleResult, Network } from '@fieldloom/network';
import type { Presented } from '../views/present.js';
import type { SaveFormat } from '../views/save-formats.js';

/** An output of a module. */
export interface OutputRef {
  readonly id: string;
  readonly port: string;
  /** Which of a list. Default: the first. */
  readonly index?: number;
}

/** What to compute and show. */
export interface RunRequest {
  readonly network: Network;
  readonly step: number;
  readonly viewed: OutputRef | undefined;
  /** Picture options that override the viewed module's, without changing the network. */
  readonly viewOptions: OptionValues;
}

/** What the page knows of a module after a run. */
export interface ModuleState {
  readonly status: ModuleResult['status'];
  readonly error?: string;
  readonly warnings: readonly string[];
  /** What its first input holds, for lists of arrays and the ends of sliders. */
  readonly inputFacts?: DataFacts;
}

/** The viewed output. */
export interface Shown extends Presented {
  readonly output: OutputRef;
  /** How many results its port gave. */
  readonly count: number;
  readonly formats: readonly SaveFormat[];
  /** Absent for figures, and for a picture of several layers. */
  readonly facts?: DataFacts;
  /** What the module's file holds that its data does not show. */
  readonly fileFacts?: FormatFacts;
}

/** The result of a run. */
export interface RunReply {
  readonly modules: Readonly<Record<string, ModuleState>>;
  /** The longest series that the network takes a step of; empty if there is none. */
  readonly steps: readonly Step[];
  /** `same` spares sending what the page already has. */
  readonly shown: Shown | 'same' | undefined;
  /** Why the viewed output cannot be shown, although its module ran. */
  readonly viewError?: string;
}

/** How far a module has come, from 0 to 1. */
export interface Progress {
  readonly id: string;
  readonly fraction: number;
}

/** A file to download. */
export interface SavedFile {
  readonly name: string;
  readonly content: Blob;
}

/** What the worker does. */
export interface EngineCalls {
  /** Keeps only the files named, and reads those that are new or changed. */
  setFiles(names: readonly string[], changed: ReadonlyMap<string, Blob>): Promise<void>;
  /** Those of the files that are to be opened: all but the data files that others name. */
  mainFiles(names: readonly string[]): Promise<string[]>;
  run(request: RunRequest): Promise<RunReply>;
  /** An output of the last run as the command line would write it. Some formats give several files. */
  save(
    output: OutputRef,
    name: string,
    options: OptionValues,
  ): Promise<{ files: SavedFile[]; warnings: string[] }>;
}

/** A message to the worker. */
export interface Call {
  readonly method: keyof EngineCalls;
  readonly parameters: readonly unknown[];
}

/** A message from the worker. Calls are answered one at a time, in order. */
export type Answer =
  { readonly progress: Progress } | { readonly value: unknown } | { readonly error: string };
