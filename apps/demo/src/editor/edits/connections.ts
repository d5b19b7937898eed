import { findModule, type ModuleDescription } from '@fieldloom/catalog/internal';
import { FieldloomError } from '@fieldloom/core';
import type { Network, NetworkModule, Source } from '@fieldloom/network';
import { mismatch, own, resolveLink, type Link } from '@fieldloom/network/internal';
import { changeModule, withEntry, withKey } from './tables.js';

/** An input of a module. */
export interface InputRef {
  readonly id: string;
  readonly port: string;
}

/** What the catalog says of the module with this id. */
export function descriptionOf(network: Network, id: string): ModuleDescription | undefined {
  const used = own(network.modules, id);
  return used && findModule(used.module);
}

/** What feeds an input, as a list. */
export function sourcesAt(used: NetworkModule | undefined, port: string): readonly Source[] {
  return [own(used?.inputs, port) ?? []].flat();
}

/** The id of the module that a source names; undefined for a file. */
export function feederOf(source: Source): string | undefined {
  return typeof source === 'string' ? source.replace(/[.[].*/, '') : undefined;
}

/** The ids of the modules that feed one directly. */
export function feedersOf({ modules }: Network, id: string): string[] {
  const ids = Object.values(own(modules, id)?.inputs ?? {})
    .flat()
    .map(feederOf);
  return [...new Set(ids)].filter(
    (each): each is string => each !== undefined && Object.hasOwn(modules, each),
  );
}

/** The output that a source names; undefined for a file, or if there is no such output. */
export function linkOf(network: Network, source: Source): Link | undefined {
  try {
    return typeof source === 'string' ? resolveLink(network, source) : undefined;
  } catch (error) {
    if (error instanceof FieldloomError) return undefined;
    throw error;
  }
}

/** How a network file writes an output: the port is named only if the module has several. */
export function sourceText(network: Network, { id, port, index }: Link): string {
  const several = Object.keys(descriptionOf(network, id)?.outputs ?? {}).length > 1;
  if (index !== undefined) return `${id}.${port}[${index}]`;
  return several ? `${id}.${port}` : id;
}

function dependsOn(network: Network, id: string, other: string): boolean {
  // A set's loop also visits what is added on the way.
  const upstream = new Set([id]);
  for (const each of upstream) for (const feeder of feedersOf(network, each)) upstream.add(feeder);
  return upstream.has(other);
}

/** Why an output cannot feed an input; undefined if it can. */
export function refusal(network: Network, from: Link, to: InputRef): string | undefined {
  const output = own(descriptionOf(network, from.id)?.outputs, from.port);
  const input = own(descriptionOf(network, to.id)?.inputs, to.port);
  if (!output || !input) return 'there is no such port.';
  if (from.id === to.id) return 'a module cannot feed itself.';
  if (dependsOn(network, from.id, to.id)) return `${to.id} feeds ${from.id}, so this would form a cycle.`;
  return mismatch(output, input, own(network.modules[from.id].outputs, from.port) !== undefined);
}

/** Every output that could feed an input, as sources. A list is offered whole, and result by result. */
export function fittingSources(network: Network, to: InputRef): string[] {
  return Object.entries(network.modules).flatMap(([id, used]) =>
    Object.entries(descriptionOf(network, id)?.outputs ?? {}).flatMap(([port, { many }]) => {
      if (refusal(network, { id, port }, to)) return [];
      // A module that gives a list gives one result for each of its sources.
      const indices = many
        ? [
            ...Object.values(used.inputs ?? {})
              .flat()
              .keys(),
          ]
        : [];
      return [undefined, ...indices].map((index) => sourceText(network, { id, port, index }));
    }),
  );
}

/** Replaces all that feeds an input. */
export function setSources(network: Network, { id, port }: InputRef, sources: readonly Source[]): Network {
  const many = own(descriptionOf(network, id)?.inputs, port)?.many;
  const value = sources.length > (many ? 0 : 1) ? sources : sources.at(0);
  return changeModule(network, id, (used) => withKey(used, 'inputs', withEntry(used.inputs, port, value)));
}

/** Connects an output to an input: in place of the old source, or after the others if the input takes many. */
export function connect(network: Network, from: Link, to: InputRef): Network {
  if (refusal(network, from, to)) return network;
  const text = sourceText(network, from);
  const old = sourcesAt(network.modules[to.id], to.port);
  const present = old
    .map((source) => linkOf(network, source))
    .some((link) => link && sourceText(network, link) === text);
  if (present) return network;
  return setSources(
    network,
    to,
    descriptionOf(network, to.id)?.inputs[to.port].many ? [...old, text] : [text],
  );
}

/** Changes every source in the network. One that becomes undefined is removed. */
export function mapSources(
  network: Network,
  change: (source: Source, to: InputRef, place: number) => Source | undefined,
): Network {
  let changed = network;
  for (const [id, used] of Object.entries(network.modules)) {
    for (const port of Object.keys(used.inputs ?? {})) {
      const old = sourcesAt(used, port);
      const sources = old.map((source, place) => change(source, { id, port }, place));
      if (sources.some((source, place) => source !== old[place]))
        changed = setSources(
          changed,
          { id, port },
          sources.filter((source) => source !== undefined),
        );
    }
  }
  return changed;
}
