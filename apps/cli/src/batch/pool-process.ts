import { Piscina } from 'piscina';
import { outcomeOfCrash, type Outcome, type Task } from './job.js';
import { stopSignals } from './signals.js';

/** Runs the tasks that the parent process sends on threads of `script`, which start as they are needed. */
export function servePool(script: string, threads: number): void {
  const pool = new Piscina<Task, Outcome>({
    filename: script,
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: 60_000,
  });
  // A thread that dies between jobs is replaced, and costs no job.
  pool.on('error', () => undefined);
  // Ctrl-C reaches both processes, and the parent decides. If that is killed, no work may go on behind its back.
  for (const signal of stopSignals) process.on(signal, () => undefined);
  const end = (): void => void process.kill(process.pid, 'SIGKILL');
  process.on('disconnect', end);
  if (!process.connected) end();
  process.on('message', ({ id, task }: { id: number; task: Task }) => {
    void pool
      .run(task)
      .catch(outcomeOfCrash)
      .then((outcome) => process.send?.({ id, outcome }, () => undefined));
  });
}
