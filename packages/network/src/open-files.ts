import { inputOpener, type OpenFile, type OpenInput } from '@fieldloom/catalog/internal';
import { FieldloomError, type ReadResult, type Series } from '@fieldloom/core';
import type { Storage } from './storage.js';

/** A series that decodes a step once, however many modules ask for it in turn. */
export function keepingLastStep<T>(series: Series<T>): Series<T> {
  let last: { step: number; result: ReadResult<T> } | undefined;
  return {
    steps: series.steps,
    read(step) {
      if (last?.step !== step) {
        last = undefined; // Lets the old step go before the new one is decoded.
        last = { step, result: series.read(step) };
      }
      return last.result;
    },
  };
}

/** Files that stay open from run to run, so that turning a dial reads nothing again. */
export interface OpenFiles {
  readonly open: OpenInput;
  /** Forgets all files but these. */
  readonly keepOnly: (names: ReadonlySet<string>) => void;
}

interface Entry {
  readonly name: string;
  readonly stamp: string;
  readonly key: string;
  readonly file: OpenFile;
}

/** The most ways in which one file stays open. */
const MOST_READINGS = 4;

/** A name that no file has may stand for numbered files at any port, so that `read` can pass such a series on. */
function orNumbered(open: OpenInput): OpenInput {
  return async (name, wanted, options, context) => {
    try {
      return await open(name, wanted, options, context);
    } catch (error) {
      if (wanted.numbered || !(error instanceof FieldloomError) || error.code !== 'missing-file') throw error;
      return open(name, { ...wanted, numbered: true }, options, context);
    }
  };
}

/** Keeps the files of a storage open. */
export function openFiles(storage: Storage): OpenFiles {
  const open = orNumbered(inputOpener(storage));
  let entries: Entry[] = [];
  return {
    async open(name, wanted, options, context) {
      const stamp = storage.stampOf(name);
      const keyFor = ({ reader }: OpenFile): string =>
        JSON.stringify([
          wanted.format,
          wanted.numbered,
          context.limits,
          Object.keys(reader.options).map((option) => options[option]),
          reader.adapts && [wanted.kind, wanted.curves, wanted.direction],
        ]);
      const current = entries.filter((entry) => entry.name === name && entry.stamp === stamp);
      const found = current.find((entry) => entry.key === keyFor(entry.file));
      if (found) return found.file;
      const opened = await open(name, wanted, options, context);
      const file = { ...opened, series: keepingLastStep(opened.series) };
      entries = [
        ...entries.filter((entry) => entry.name !== name),
        ...current.slice(1 - MOST_READINGS),
        { name, stamp, key: keyFor(file), file },
      ];
      return file;
    },
    keepOnly(names) {
      entries = entries.filter(({ name }) => names.has(name));
    },
  };
}
