import {
  readOptionsOf,
  type Feed,
  type ModuleDescription,
  type OptionValues,
  type Outcome,
  type PortRecord,
  type PortValue,
} from '@fieldloom/catalog/internal';
import { FieldloomError } from '@fieldloom/core';
import { counted } from '@fieldloom/core/internal';
import type { Link } from './links.js';
import type { Planned } from './plan.js';

/** What a module has made. */
export interface Made {
  readonly outcome: Outcome;
  /** Its results as connections carry them. */
  readonly carried: PortRecord;
  /** Different for every run of any module. */
  readonly serial: number;
  /** For a module that only copies: its input, which later modules read in the way that suits them. */
  readonly passed?: Feed;
  /** The names under which its outputs can be read back, by port. */
  readonly saved?: Readonly<Record<string, readonly string[]>>;
}

/** A feed, with a key that changes whenever its content may have. */
export interface KeyedFeed {
  readonly feed: Feed;
  readonly key: string;
}

/** Those of a module's options that bear on reading. */
export function readingOptions({ inputs }: ModuleDescription, shared: OptionValues): OptionValues {
  const table = readOptionsOf(Object.values(inputs));
  return Object.fromEntries(Object.entries(shared).filter(([name]) => name in table));
}

/** The input of a module that only copies, with the way in which it asks for it to be read. */
export function passedOn(module: ModuleDescription, { shared }: Planned, feed: Feed): Feed {
  const { format } = Object.values(module.inputs)[0];
  return {
    ...feed,
    options: { ...feed.options, ...readingOptions(module, shared), ...(format && { inputFormat: format }) },
  };
}

/** What a connection carries. `asFile` is for an input that takes a file's name. */
export function feedsOfLink(
  { id, port, index }: Link,
  made: Made,
  { many, asFile }: { many: boolean; asFile: boolean },
): Feed[] {
  const results = made.carried;
  const { kind } = made.outcome.module.outputs[port];
  if (kind === 'path') return [{ file: results[port] as string }];
  if (asFile) return (made.saved?.[port] ?? []).slice(index ?? 0, (index ?? 0) + 1).map((file) => ({ file }));
  if (made.passed) return [made.passed];
  const values: PortValue[] = [results[port] ?? []].flat();
  if ((index ?? 0) >= values.length)
    throw new FieldloomError(
      'bad-input',
      `${id}.${port} gives ${counted(values.length, 'result')} here, so there is nothing to take.`,
    );
  return (many && index === undefined ? values : [values[index ?? 0]]).map((value) => ({
    name: id,
    kind,
    value,
  }));
}
