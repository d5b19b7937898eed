import type { OptionValues } from '@fieldloom/catalog/internal';
import type { Network } from '@fieldloom/network';
import { create } from 'zustand';
import type { OutputRef } from '../engine/protocol.js';

/** What the user has open. */
export interface Workspace {
  /** The network's file name, without `.network.json`. Undefined while nothing is open. */
  readonly name: string | undefined;
  /** Goes up with each network that is opened. */
  readonly serial: number;
  /** The example that this began as, if any. */
  readonly example: string | undefined;
  readonly network: Network;
  /** The network as it was opened or last saved. */
  readonly saved: Network;
  /** Input files by the names that the network uses. */
  readonly files: ReadonlyMap<string, Blob>;
  readonly past: readonly Network[];
  readonly future: readonly Network[];
  /** The module whose form is open. */
  readonly selected: string | undefined;
  readonly viewed: OutputRef | undefined;
  /** Picture options that override the viewed module's. */
  readonly viewOptions: OptionValues;
  readonly step: number;
}

const MOST_UNDOS = 200;
/** Milliseconds within which edits of one control are undone together. */
const MERGE_TIME = 1000;

const noModules: Network = { version: 1, modules: {} };

const empty: Omit<Workspace, 'serial'> = {
  name: undefined,
  example: undefined,
  network: noModules,
  saved: noModules,
  files: new Map(),
  past: [],
  future: [],
  selected: undefined,
  viewed: undefined,
  viewOptions: {},
  step: 0,
};

/** The workspace, as a hook. */
export const useWorkspace = create<Workspace>(() => ({ ...empty, serial: 0 }));

const { getState, setState } = useWorkspace;
let lastEdit: { control: string | undefined; time: number } | undefined;

/** Replaces all that is open. */
export function openWorkspace(parts: Partial<Workspace>): void {
  lastEdit = undefined;
  setState({ ...empty, saved: parts.network ?? noModules, ...parts, serial: getState().serial + 1 });
}

/** Whether closing the network would lose changes. */
export function isUnsaved({ network, saved }: Workspace): boolean {
  return network !== saved;
}

/** A network, with the selection and the view dropped if their modules are gone. */
function withNetwork(network: Network): Pick<Workspace, 'network' | 'selected' | 'viewed'> {
  const { selected, viewed } = getState();
  const has = (id: string | undefined): boolean => id !== undefined && Object.hasOwn(network.modules, id);
  return {
    network,
    selected: has(selected) ? selected : undefined,
    viewed: has(viewed?.id) ? viewed : undefined,
  };
}

/** Changes the network. Quick changes by the same `control`, such as the drag of a slider, make one step to undo. */
export function editNetwork(change: (network: Network) => Network, control?: string): void {
  const { network, past } = getState();
  const changed = change(network);
  if (changed === network) return;
  const merges =
    control !== undefined && control === lastEdit?.control && performance.now() < lastEdit.time + MERGE_TIME;
  lastEdit = { control, time: performance.now() };
  setState({
    ...withNetwork(changed),
    past: merges ? past : [...past.slice(1 - MOST_UNDOS), network],
    future: [],
  });
}

/** Takes back the last change. */
export function undo(): void {
  const { network, past, future } = getState();
  lastEdit = undefined;
  if (past.length > 0)
    setState({
      ...withNetwork(past[past.length - 1]),
      past: past.slice(0, -1),
      future: [network, ...future],
    });
}

/** Makes the last change that was undone again. */
export function redo(): void {
  const { network, past, future } = getState();
  lastEdit = undefined;
  if (future.length > 0)
    setState({ ...withNetwork(future[0]), past: [...past, network], future: future.slice(1) });
}

/** Adds input files, in place of any with the same names. */
export function addFiles(added: ReadonlyMap<string, Blob>): void {
  setState({ files: new Map([...getState().files, ...added]) });
}

/** Opens a module's form. */
export function selectModule(selected: string | undefined): void {
  setState({ selected });
}

/** Shows an output, with its module's own picture options. */
export function viewOutput(viewed: OutputRef | undefined): void {
  setState({ viewed, viewOptions: {} });
}

/** Overrides picture options in the view. An undefined value ends its override. */
export function setViewOptions(changes: OptionValues): void {
  const entries = Object.entries({ ...getState().viewOptions, ...changes });
  setState({ viewOptions: Object.fromEntries(entries.filter(([, value]) => value !== undefined)) });
}

/** Moves to a time step, from 0. */
export function setStep(step: number): void {
  setState({ step });
}
