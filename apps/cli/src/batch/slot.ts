// Where in a network each file of a batch goes.
import { basename } from 'node:path';
import { findModule } from '@fieldloom/catalog/internal';
import { quote } from '@fieldloom/core/internal';
import type { Network } from '@fieldloom/network';
import { own, type Settings } from '@fieldloom/network/internal';
import { withFileInputs } from '@fieldloom/network/internal/node';
import { usageError } from '../failure.js';
import { printNote } from '../terminal.js';

interface FileInput {
  readonly id: string;
  readonly port: string;
  /** As the network writes it. */
  readonly file: string;
}

/** The place of a batch's files: a parameter if there is one, else every input that names the same file as this one. */
export interface Slot {
  readonly file: string;
  readonly parameter?: string;
  /** Whether it takes any file, as `compress-file` does. */
  readonly anyFile: boolean;
}

function fileInputsOf({ modules }: Network): FileInput[] {
  return Object.entries(modules).flatMap(([id, { inputs = {}, active }]) =>
    Object.entries(active === false ? {} : inputs).flatMap(([port, sources]) =>
      [sources]
        .flat()
        .flatMap((source) => (typeof source === 'string' ? [] : [{ id, port, file: source.file }])),
    ),
  );
}

/** Finds the slot that `into` names: a parameter, a module's id or `id.port`. */
export function findSlot(network: Network, into: string | undefined): Slot {
  const inputs = fileInputsOf(network);
  if (inputs.length === 0) throw usageError('the network reads no file, so a batch has nothing to replace.');
  const slotOf = ({ id, port, file }: FileInput, parameter = /^\{([\w-]+)\}$/.exec(file)?.[1]): Slot => ({
    file,
    parameter,
    anyFile: findModule(network.modules[id].module)?.inputs[port].kind === 'path',
  });
  const name = into ?? 'input';
  const usesParameter =
    own(network.parameters, name) && inputs.find(({ file }) => file.includes(`{${name}}`));
  if (usesParameter) return slotOf(usesParameter, name);
  const places = [...new Set(inputs.map(({ id, port }) => `${id}.${port}`))];
  if (into === undefined) {
    if (inputs.some(({ file }) => file !== inputs[0].file))
      printNote(
        `each file takes the place of ${quote(inputs[0].file)} at ${places[0]}. Choose another with --into.`,
      );
    return slotOf(inputs[0]);
  }
  const named = inputs.find(({ id, port }) => into === id || into === `${id}.${port}`);
  if (!named) throw usageError(`--into ${quote(into)} names no file input. There are: ${places.join(', ')}.`);
  return slotOf(named);
}

/** The network and its parameters for one file. The slot's parameter is the file's bare name, fit for naming results. */
export function fillSlot(
  network: Network,
  parameters: Settings,
  { file, parameter }: Slot,
  input: string,
): { network: Network; parameters: Settings } {
  if (parameter === undefined)
    return {
      network: withFileInputs(network, (name, literal) => (name === file ? literal(input) : name)),
      parameters,
    };
  const mark = `{${parameter}}`;
  return {
    network: withFileInputs(network, (name, literal) =>
      name.includes(mark) ? literal(input) + name.slice(name.indexOf(mark) + mark.length) : name,
    ),
    parameters: { ...parameters, [parameter]: basename(input) },
  };
}
