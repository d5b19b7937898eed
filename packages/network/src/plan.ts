import {
  chooseWriter,
  findModule,
  modules as allModules,
  nearestNames,
  parseOptions,
  sharedOptionsOf,
  type ModuleDescription,
  type OptionValues,
  type Target,
} from '@fieldloom/catalog/internal';
import { FieldloomError } from '@fieldloom/core';
import { quote } from '@fieldloom/core/internal';
import { mismatch, resolveLink, type Link } from './links.js';
import { own, type Network, type NetworkModule, type NetworkProblem, type Source } from './network.js';
import { insideName } from './output-names.js';
import { fillSetting, fillText, type Settings } from './parameters.js';

/** A module of a network, with its names resolved and its options checked. */
export interface Planned {
  readonly id: string;
  /** Undefined if there is no such module. */
  readonly module: ModuleDescription | undefined;
  readonly active: boolean;
  readonly options: OptionValues;
  /** The options for files and pictures. */
  readonly shared: OptionValues;
  readonly sources: Readonly<Record<string, readonly (Link | { readonly file: string })[]>>;
  readonly targets: readonly Target[];
  readonly problems: NetworkProblem[];
}

interface Planning {
  readonly network: Network;
  readonly settings: Settings;
  readonly used: NetworkModule;
  readonly module: ModuleDescription;
  /** Runs a check. Its error becomes a problem at this place in the module, and the result is then empty. */
  readonly at: <T>(place: NetworkProblem['path'], check: () => T[]) => T[];
}

function noSuch(noun: string, name: string, names: readonly string[]): FieldloomError {
  const near = nearestNames(name, names);
  const hint =
    near.length > 0
      ? ` Did you mean ${near.join(' or ')}?`
      : names.length < 9
        ? ` There are: ${names.join(', ') || 'none'}.`
        : '';
  return new FieldloomError('bad-option', `there is no ${noun} ${quote(name)}.${hint}`);
}

function planOptions({ used, module, settings, at }: Planning): Pick<Planned, 'options' | 'shared'> {
  const table = { ...sharedOptionsOf(module), ...module.options };
  const entries = [...new Set([...Object.keys(used.options ?? {}), ...Object.keys(table)])].flatMap((name) =>
    at(['options', name], () => {
      const option = own(table, name);
      if (!option) throw noSuch('option', name, Object.keys(table));
      const given = own(used.options, name);
      const filled = given === undefined ? given : fillSetting(given, settings);
      // An empty parameter leaves the option to its default, which may depend on the data.
      const value = filled === '' && given !== '' ? undefined : filled;
      return Object.entries(parseOptions({ [name]: option }, { [name]: value }, () => name));
    }),
  );
  const part = (isOwn: boolean): OptionValues =>
    Object.fromEntries(entries.filter(([name]) => name in module.options === isOwn));
  return { options: part(true), shared: part(false) };
}

function planSource(
  { network, settings, module }: Planning,
  port: string,
  source: Source,
): Planned['sources'][string][number][] {
  if (typeof source !== 'string') return [{ file: fillText(source.file, settings) }];
  const link = resolveLink(network, source);
  if (!link) return [{ id: source.replace(/[.[].*/, ''), port: '' }];
  const { module: name, outputs } = network.modules[link.id];
  const from = (findModule(name) as ModuleDescription).outputs[link.port];
  const reason = mismatch(from, module.inputs[port], own(outputs, link.port) !== undefined);
  if (reason) throw new FieldloomError('bad-option', reason);
  return [link];
}

function planSources(planning: Planning): Planned['sources'] {
  const { used, module, at } = planning;
  const names = [...new Set([...Object.keys(module.inputs), ...Object.keys(used.inputs ?? {})])];
  return Object.fromEntries(
    names.map((name) => [
      name,
      at(['inputs', name], () => {
        const port = own(module.inputs, name);
        if (!port) throw noSuch('input', name, Object.keys(module.inputs));
        const given = [own(used.inputs, name) ?? []].flat();
        if (given.length === 0 && !port.optional)
          throw new FieldloomError('bad-option', `the input ${name} needs a connection or a file.`);
        if (given.length > 1 && !port.many)
          throw new FieldloomError(
            'bad-option',
            `the input ${name} takes one connection, not ${given.length}.`,
          );
        return given.flatMap((source, i) =>
          at(['inputs', name, ...(port.many ? [i] : [])], () => planSource(planning, name, source)),
        );
      }),
    ]),
  );
}

function planTargets({ used, module, settings, at }: Planning, format: string | undefined): Target[] {
  return Object.entries(used.outputs ?? {}).flatMap(([port, given]) =>
    at(['outputs', port], () => {
      const description = own(module.outputs, port);
      if (!description) throw noSuch('output', port, Object.keys(module.outputs));
      if (description.kind === 'path')
        throw new FieldloomError('bad-option', `${module.name} names its own result.`);
      // A list of names for a single result saves it in several formats.
      return [given].flat().map((text, i) => {
        const name = insideName(fillText(text, settings));
        return {
          port,
          index: description.many ? i : 0,
          name,
          writer: chooseWriter(description, name, format),
        };
      });
    }),
  );
}

/** Checks one module of a network on its own. */
export function planModule(network: Network, id: string, settings: Settings): Planned {
  const used = network.modules[id];
  const problems: NetworkProblem[] = [];
  const at: Planning['at'] = (place, check) => {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof FieldloomError)) throw error;
      problems.push({ path: ['modules', id, ...place], message: error.reason });
      return [];
    }
  };
  const module = findModule(used.module);
  const common = { id, module, active: used.active !== false, problems };
  if (!module) {
    const { reason } = noSuch(
      'module',
      used.module,
      allModules.flatMap(({ name, aliases = [] }) => [name, ...aliases]),
    );
    problems.push({ path: ['modules', id, 'module'], message: reason });
    return { ...common, options: {}, shared: {}, sources: {}, targets: [] };
  }
  const planning = { network, settings, used, module, at };
  const { options, shared } = planOptions(planning);
  return {
    ...common,
    options,
    shared,
    sources: planSources(planning),
    targets: planTargets(planning, shared.format as string | undefined),
  };
}

/** The connections into a module. */
export function linksOf({ sources }: Planned): Link[] {
  return Object.values(sources).flatMap((list) => list.filter((source) => 'id' in source));
}
