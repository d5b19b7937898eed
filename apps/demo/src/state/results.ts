import { messageOf } from '@fieldloom/core/internal';
import { create } from 'zustand';
import { Cancelled, Engine } from '../engine/client.js';
import type { Progress, RunReply, Shown } from '../engine/protocol.js';
import { useWorkspace, type Workspace } from './workspace.js';

/** What the worker has made of the workspace. */
export interface Results extends Omit<RunReply, 'shown'> {
  readonly shown: Shown | undefined;
  /** `cancelled` lasts until the next change, or `rerun`. */
  readonly activity: 'idle' | 'running' | 'cancelled';
  readonly progress: Progress | undefined;
  /** A failure that belongs to no module. */
  readonly failure: string | undefined;
}

const none: Results = {
  modules: {},
  steps: [],
  shown: undefined,
  viewError: undefined,
  activity: 'idle',
  progress: undefined,
  failure: undefined,
};

/** The latest results, as a hook. */
export const useResults = create<Results>(() => none);

/** The worker. */
export const engine = new Engine((progress) => useResults.setState({ progress }));

/** Whether the workspace has changed since the run in hand began. */
let outdated = false;
/** What the worker last sent to be shown, even if it was too late for that. */
let received: Shown | undefined;

async function runOnce(): Promise<void> {
  const { serial, network, files, step, viewed, viewOptions } = useWorkspace.getState();
  await engine.useFiles(files);
  const reply = await engine.call('run', { network, step, viewed, viewOptions });
  if (reply.shown !== 'same') received = reply.shown;
  const now = useWorkspace.getState();
  // A result for an earlier turn of a dial is shown until the next comes; one for another network or output is not.
  if (now.serial === serial && now.viewed === viewed)
    useResults.setState({ viewError: undefined, ...reply, shown: received });
}

/** Brings the results up to date. Of the changes made during a run, only the last state is computed. */
export async function rerun(): Promise<void> {
  outdated = true;
  if (useResults.getState().activity === 'running') return;
  useResults.setState({ activity: 'running', failure: undefined });
  try {
    while (outdated) {
      outdated = false;
      await runOnce();
    }
    useResults.setState({ activity: 'idle', progress: undefined });
  } catch (error) {
    if (!(error instanceof Cancelled))
      useResults.setState({ activity: 'idle', progress: undefined, failure: messageOf(error) });
  }
}

/** Stops the work in hand. */
export function cancel(): void {
  engine.stop();
  useResults.setState({ activity: 'cancelled', progress: undefined });
}

const inputs: readonly (keyof Workspace)[] = ['network', 'files', 'step', 'viewed', 'viewOptions'];

useWorkspace.subscribe((now, before) => {
  if (now.serial !== before.serial) {
    if (useResults.getState().activity === 'running') engine.stop();
    useResults.setState(none);
  }
  if (
    now.name !== undefined &&
    (now.serial !== before.serial || inputs.some((key) => now[key] !== before[key]))
  )
    void rerun();
});
