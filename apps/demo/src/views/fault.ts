import type { Network } from '@fieldloom/network';
import type { RunReply } from '../engine/protocol.js';

/** A module and all that feed it, directly or not, the nearest first. */
export function upstream({ modules }: Network, id: string): string[] {
  const found = new Set([id]);
  for (const each of found) {
    const sources = Object.hasOwn(modules, each) ? Object.values(modules[each].inputs ?? {}).flat() : [];
    for (const source of sources) if (typeof source === 'string') found.add(source.split(/[.[]/)[0]);
  }
  return [...found].filter((each) => Object.hasOwn(modules, each));
}

/** The module that keeps another from having a result: one that failed, or else one that is switched off. */
export function moduleAtFault(network: Network, states: RunReply['modules'], id: string): string | undefined {
  const chain = upstream(network, id).filter((each) => Object.hasOwn(states, each));
  return (
    chain.find((each) => states[each].error) ?? chain.find((each) => network.modules[each].active === false)
  );
}
