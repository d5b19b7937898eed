import { findModule, type PortDescription, type PortKind } from '@fieldloom/catalog/internal';
import { FieldloomError } from '@fieldloom/core';
import { quote } from '@fieldloom/core/internal';
import { own, type Network } from './network.js';

/** An output of a module in a network. */
export interface Link {
  readonly id: string;
  readonly port: string;
  /** Which of a list; absent for all of it. */
  readonly index?: number;
}

const kindWords: Partial<Record<PortKind, string>> = { picture: 'a picture', figures: 'figures' };

function fail(reason: string): never {
  throw new FieldloomError('bad-option', reason);
}

/**
 * Why an output cannot feed an input; undefined if it can. Fields, images, signals and series are converted
 * on the way. `saved` says whether the output goes to a file.
 */
export function mismatch(from: PortDescription, to: PortDescription, saved: boolean): string | undefined {
  if (to.kind === 'path')
    return from.kind === 'path' || saved
      ? undefined
      : 'this input takes a file, so the output that feeds it must be saved under a name.';
  if (to.kind === 'wavefunction' && from.kind !== 'path' && from.kind !== 'data')
    return 'this input takes a MOPAC file, either directly or through read.';
  const word = kindWords[from.kind];
  return word && `this input takes data, but that output is ${word}, which can only be saved or viewed.`;
}

/** The output that a connection names. Undefined if its module's name is unknown, which is reported there. */
export function resolveLink({ modules }: Network, source: string): Link | undefined {
  const [, id, port, index] = /^([^.[]*)(?:\.([^.[]+))?(?:\[(\d+)\])?$/.exec(source) ?? [];
  const used = id === undefined ? undefined : own(modules, id);
  const asFile = source.includes('.') ? ` A file is written { "file": ${quote(source)} }.` : '';
  if (!used) fail(`the network has no module with the id ${quote(id ?? source)}.${asFile}`);
  const outputs = findModule(used.module)?.outputs;
  if (!outputs) return undefined;
  const name = port ?? Object.keys(outputs)[0];
  const found =
    own(outputs, name) ??
    fail(`${id} has no output ${quote(name)}. It has: ${Object.keys(outputs).join(', ')}.`);
  if (index !== undefined && !found.many) fail(`${id}.${name} is one result, not a list.`);
  return { id, port: name, ...(index !== undefined && { index: Number(index) }) };
}
