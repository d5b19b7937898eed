import type { Network, NetworkModule, Setting } from '@fieldloom/network';
import { own } from '@fieldloom/network/internal';

type Table<T> = Readonly<Record<string, T>>;

/** An object with one key set, in its old place, or left out if the value is undefined. */
export function withKey<T extends object, Key extends keyof T>(
  object: T,
  key: Key,
  value: T[Key] | undefined,
): T {
  return Object.fromEntries(
    Object.entries({ ...object, [key]: value }).filter(([, each]) => each !== undefined),
  ) as T;
}

/** The same for a table that is itself left out when empty, which keeps saved files short. */
export function withEntry<T>(
  table: Table<T> | undefined,
  key: string,
  value: T | undefined,
): Table<T> | undefined {
  const changed = withKey(table ?? {}, key, value);
  return Object.keys(changed).length > 0 ? changed : undefined;
}

/** A table with each value changed. */
export function mapValues<T, U>(table: Table<T>, change: (value: T, key: string) => U): Table<U> {
  return Object.fromEntries(Object.entries(table).map(([key, value]) => [key, change(value, key)]));
}

/** `stem`, or else the first of `stem-2`, `stem-3`... that the table lacks. */
export function freeName(table: Table<unknown> | undefined, stem: string): string {
  let name = stem;
  for (let n = 2; own(table, name) !== undefined; n++) name = `${stem}-${n}`;
  return name;
}

/** Changes one module. The network itself comes back if nothing differs, so that there is nothing to undo. */
export function changeModule(
  network: Network,
  id: string,
  change: (used: NetworkModule) => NetworkModule,
): Network {
  const used = own(network.modules, id);
  const changed = used && change(used);
  return !changed || JSON.stringify(changed) === JSON.stringify(used)
    ? network
    : { ...network, modules: { ...network.modules, [id]: changed } };
}

/** Sets an option; undefined returns it to its default. */
export function setOption(network: Network, id: string, name: string, value: Setting | undefined): Network {
  return changeModule(network, id, (used) => withKey(used, 'options', withEntry(used.options, name, value)));
}

/** Names the files that an output is saved as. */
export function setSavedNames(network: Network, id: string, port: string, names: readonly string[]): Network {
  return changeModule(network, id, (used) =>
    withKey(used, 'outputs', withEntry(used.outputs, port, names.length > 1 ? names : names.at(0))),
  );
}

/** Switches a module on or off. */
export function setActive(network: Network, id: string, active: boolean): Network {
  return changeModule(network, id, (used) => withKey(used, 'active', active ? undefined : false));
}
