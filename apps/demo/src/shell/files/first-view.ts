import { findModule, formatOfName } from '@fieldloom/catalog/internal';
import type { Network } from '@fieldloom/network';
import { planNetwork } from '@fieldloom/network/internal';
import type { OutputRef } from '../../engine/protocol.js';
import type { Workspace } from '../../state/workspace.js';

/** The last saved picture, else the last module's saved or first output. */
function mainResult(network: Network): OutputRef | undefined {
  const active = planNetwork(network, undefined).filter(({ module, active }) => module && active);
  const saved = active.flatMap(({ id, targets }) =>
    targets.toReversed().map((target) => ({ ...target, id })),
  );
  const last = active.at(-1);
  const target =
    saved.findLast(({ name }) => ['png', 'svg'].includes(formatOfName(name)?.name ?? '')) ??
    saved.findLast(({ id }) => id === last?.id);
  if (target) return { id: target.id, port: target.port, ...(target.index ? { index: target.index } : {}) };
  return last?.module && { id: last.id, port: Object.keys(last.module.outputs)[0] };
}

/** The module whose form is most worth opening: the first with a parameter's dial, else the last that computes. */
function tellingModule({ modules, parameters = {} }: Network): string | undefined {
  const entries = Object.entries(modules);
  const dialled = Object.keys(parameters).flatMap((name) =>
    entries.filter(([, { options = {} }]) => Object.values(options).includes(`{${name}}`)),
  );
  const computing = entries.filter(
    ([, { module }]) => !/^(render|convert|read|write)\b/.test(findModule(module)?.name ?? module),
  );
  return (dialled.at(0) ?? computing.at(-1) ?? entries.at(-1))?.[0];
}

/** What is viewed and selected when a network opens. */
export function firstView(network: Network): Pick<Workspace, 'viewed' | 'selected'> {
  return { viewed: mainResult(network), selected: tellingModule(network) };
}
