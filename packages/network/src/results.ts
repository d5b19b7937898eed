import type { PortValue } from '@fieldloom/catalog/internal';
import type { FieldloomError, Limits, Step, Warning } from '@fieldloom/core';
import type { CheckNetworkOptions } from './check.js';

/** What became of one module in a run. */
export interface ModuleResult {
  /** `skipped` means that an input which it needs has no result; `off`, that it is not active. */
  readonly status: 'done' | 'failed' | 'skipped' | 'off';
  /** Whether it was computed in this run, rather than kept from an earlier one. */
  readonly computed: boolean;
  /** By port: a Field, an Image, a Series of fields, `{ figures, text }`, a file's name, or a list of those. */
  readonly outputs: Readonly<Record<string, PortValue | readonly PortValue[] | undefined>>;
  /** The time steps of its input, if there are several to choose from. */
  readonly steps?: readonly Step[];
  /** The files that it saved. */
  readonly files: readonly string[];
  readonly warnings: readonly Warning[];
  readonly error?: FieldloomError;
}

/** Options of a run. */
export interface RunNetworkOptions extends CheckNetworkOptions {
  /** The time step to take from each series, or its last if it has fewer, unless a module's own `step` says. */
  readonly step?: number;
  /** With false, files are saved only where a module reads them, and every output is computed. Default: true. */
  readonly save?: boolean;
  readonly limits?: Limits;
  /** Stops the run at the next report of progress, by throwing the signal's reason. */
  readonly signal?: { throwIfAborted(): void };
  /** Told the part of a module's work that is done, from 0 to 1. */
  readonly onProgress?: (id: string, fraction: number) => void;
  /** Told of each module as soon as it is settled. */
  readonly onResult?: (id: string, result: ModuleResult) => void;
}
