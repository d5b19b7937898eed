import { quote } from '@fieldloom/core/internal';
import type { Network, NetworkProblem, Setting } from './network.js';
import { settingsOf, type Settings } from './parameters.js';
import { linksOf, planModule, type Planned } from './plan.js';
import { shapeProblems } from './shape.js';

/** Options of {@link checkNetwork}. */
export interface CheckNetworkOptions {
  /** Values for the network's parameters, in place of their defaults. */
  readonly parameters?: Readonly<Record<string, Setting>>;
}

function reportCycle(cycle: readonly Planned[]): void {
  const [first, feeder = first] = cycle;
  const port = Object.keys(first.sources).find((name) =>
    first.sources[name].some((source) => 'id' in source && source.id === feeder.id),
  );
  const route = [...cycle, first].map(({ id }) => id).reverse();
  if (route.length > 12) route.splice(6, route.length - 9, '...');
  first.problems.push({
    path: ['modules', first.id, 'inputs', port ?? ''],
    message: `the connections form a cycle: ${route.join(' → ')}.`,
  });
}

/** Each module after those that feed it. A cycle becomes a problem of one of its modules. */
function inRunningOrder(planned: readonly Planned[]): Planned[] {
  const byId = new Map(planned.map((each) => [each.id, each]));
  const ordered = new Set<Planned>();
  const trail: Planned[] = [];
  const visit = (each: Planned): void => {
    if (ordered.has(each)) return;
    if (trail.includes(each)) return reportCycle(trail.slice(trail.indexOf(each)));
    trail.push(each);
    for (const id of new Set(linksOf(each).map((link) => link.id))) visit(byId.get(id) as Planned);
    ordered.add(trail.pop() as Planned);
  };
  planned.forEach(visit);
  return [...ordered];
}

function reportClashes(planned: readonly Planned[]): void {
  // Some file systems ignore letter case.
  const owners = new Map<string, string>();
  for (const { id, targets, problems } of planned.filter(({ active }) => active)) {
    for (const { port, name } of targets) {
      const owner = owners.get(name.toLowerCase());
      if (owner)
        problems.push({
          path: ['modules', id, 'outputs', port],
          message: `${owner} saves ${quote(name)} already.`,
        });
      owners.set(name.toLowerCase(), id);
    }
  }
}

/** The modules of a network of the right layout, checked and in running order. */
export function planNetwork(network: Network, given: Settings | undefined): Planned[] {
  const settings = settingsOf(network, given);
  const planned = Object.keys(network.modules).map((id) => planModule(network, id, settings));
  reportClashes(planned);
  return inRunningOrder(planned);
}

/**
 * Everything that stops a network from running, found without reading a file or loading a module's code:
 * unknown names, missing or unsuitable connections, cycles, bad options and output names.
 */
export function checkNetwork(network: Network, { parameters }: CheckNetworkOptions = {}): NetworkProblem[] {
  const problems = shapeProblems(network);
  return problems.length > 0 ? problems : planNetwork(network, parameters).flatMap((each) => each.problems);
}
