import { useWorkspace } from '../state/workspace.js';
import { refusal } from './edits/connections.js';

/** A port, as the canvas names it. */
export interface HandleRef {
  readonly nodeId: string;
  readonly id?: string | null;
  readonly type: 'source' | 'target';
}

/** Why two ports cannot be joined, whichever the drag began at; undefined if they can, or are the same. */
export function refusalBetween(a: HandleRef, b: HandleRef): string | undefined {
  if (a.type === b.type)
    return a.nodeId === b.nodeId && a.id === b.id ? undefined : 'a connection joins an output to an input.';
  const [from, to] = (a.type === 'source' ? [a, b] : [b, a]).map(({ nodeId, id }) => ({
    id: nodeId,
    port: id ?? '',
  }));
  return refusal(useWorkspace.getState().network, from, to);
}
