import { findModule, sharedOptionsOf, type OptionDescription } from '@fieldloom/catalog/internal';
import type { Network, NetworkParameter, Setting } from '@fieldloom/network';
import { own } from '@fieldloom/network/internal';
import { mapSources } from './connections.js';
import { freeName, mapValues, setOption, withEntry, withKey } from './tables.js';

/** The parameter that a setting stands for, if it is nothing but `{name}`. */
export function boundParameter({ parameters }: Network, value: Setting | undefined): string | undefined {
  return Object.keys(parameters ?? {}).find((name) => value === `{${name}}`);
}

/** The options that take a parameter as their value, or as an item of it. */
export function optionsUsing(
  network: Network,
  parameter: string,
): { name: string; option: OptionDescription; isItem: boolean }[] {
  return Object.values(network.modules).flatMap((used) =>
    Object.entries(used.options ?? {}).flatMap(([name, value]) => {
      const items = typeof value === 'string' ? value.split(',') : [value].flat();
      const module = items.includes(`{${parameter}}`) && findModule(used.module);
      const option = module && (own(module.options, name) ?? own(sharedOptionsOf(module), name));
      return option ? [{ name, option, isItem: value !== `{${parameter}}` }] : [];
    }),
  );
}

/** Sets one key of a parameter. */
export function changeParameter<Key extends keyof NetworkParameter>(
  network: Network,
  name: string,
  key: Key,
  value: NetworkParameter[Key],
): Network {
  const old = own(network.parameters, name);
  if (!old || JSON.stringify(old[key]) === JSON.stringify(value)) return network;
  return withKey(network, 'parameters', withEntry(network.parameters, name, withKey(old, key, value)));
}

/** Binds an option to a new parameter, which is named after it. */
export function makeParameter(
  network: Network,
  id: string,
  option: string,
  parameter: NetworkParameter,
): Network {
  const name = freeName(network.parameters, option);
  const parameters = withEntry(network.parameters, name, parameter);
  return setOption({ ...network, parameters }, id, option, `{${name}}`);
}

/** Removes a parameter, leaving its value wherever it was used. */
export function removeParameter(network: Network, name: string): Network {
  const value = own(network.parameters, name)?.default;
  if (value === undefined) return network;
  const escape = (text: string): string => text.replaceAll('{', '{{');
  const inText = (text: string): string =>
    text.replace(/\{\{|\{[\w-]+\}/g, (found) => (found === `{${name}}` ? escape(String(value)) : found));
  const literal = (each: Setting): Setting =>
    typeof each === 'object'
      ? each.map((item) => literal(item) as number | string)
      : typeof each === 'string'
        ? escape(each)
        : each;
  const inSetting = (each: Setting): Setting => {
    if (typeof each === 'object') return each.flatMap((item) => inSetting(item) as number | string);
    return each === `{${name}}` ? literal(value) : typeof each === 'string' ? inText(each) : each;
  };
  const modules = mapValues(network.modules, (used) => ({
    ...used,
    ...(used.options && { options: mapValues(used.options, inSetting) }),
    ...(used.outputs && {
      outputs: mapValues(used.outputs, (names) =>
        typeof names === 'string' ? inText(names) : names.map(inText),
      ),
    }),
  }));
  const rest = withKey({ ...network, modules }, 'parameters', withEntry(network.parameters, name, undefined));
  return mapSources(rest, (source) => (typeof source === 'string' ? source : { file: inText(source.file) }));
}
