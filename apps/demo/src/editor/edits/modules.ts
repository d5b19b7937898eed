import type { ModuleDescription } from '@fieldloom/catalog/internal';
import type { Network } from '@fieldloom/network';
import type { Link } from '@fieldloom/network/internal';
import { connect, feederOf, mapSources } from './connections.js';
import { freeName } from './tables.js';

/** Adds a module, fed by the first of `offers` that fits one of its inputs. Gives its id too. */
export function addModule(
  network: Network,
  module: ModuleDescription,
  offers: readonly Link[] = [],
): { network: Network; id: string } {
  const id = freeName(network.modules, module.name);
  const added = { ...network, modules: { ...network.modules, [id]: { module: module.name } } };
  // Optional side inputs, such as a generator's table of parameters, are connected only on purpose.
  const ports = Object.entries(module.inputs).filter(([, { optional, named }]) => !(optional && named));
  const connected = ports.flatMap(([port]) => offers.map((from) => connect(added, from, { id, port })));
  return { id, network: connected.find((each) => each !== added) ?? added };
}

/** Removes modules, and the connections from them. */
export function removeModules(network: Network, ids: readonly string[]): Network {
  if (ids.length === 0) return network;
  const modules = Object.fromEntries(Object.entries(network.modules).filter(([id]) => !ids.includes(id)));
  return mapSources({ ...network, modules }, (source) =>
    ids.some((id) => id === feederOf(source)) ? undefined : source,
  );
}

/** Why a module cannot be given an id; undefined if it can. */
export function idProblem(network: Network, id: string, wanted: string): string | undefined {
  if (!/^[A-Za-z][\w-]*$/.test(wanted))
    return 'an id starts with a letter, and holds only letters, digits, - and _.';
  return wanted !== id && Object.hasOwn(network.modules, wanted)
    ? `another module is called ${wanted}.`
    : undefined;
}

/** Changes a module's id, and the connections that name it. */
export function renameModule(network: Network, id: string, wanted: string): Network {
  if (wanted === id || idProblem(network, id, wanted)) return network;
  const modules = Object.fromEntries(
    Object.entries(network.modules).map(([key, used]) => [key === id ? wanted : key, used]),
  );
  return mapSources({ ...network, modules }, (source) =>
    typeof source === 'string' && feederOf(source) === id ? wanted + source.slice(id.length) : source,
  );
}
