import { constants } from 'node:os';

/** Ctrl-C and its like. */
export const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Settles at the first Ctrl-C or its like, with the customary exit status. A second one ends the program at once. */
export function whenStopped(): Promise<number> {
  return new Promise((resolve) => {
    const stop = (signal: (typeof stopSignals)[number]): void => {
      for (const each of stopSignals) process.off(each, stop);
      resolve(128 + constants.signals[signal]);
    };
    for (const signal of stopSignals) process.on(signal, stop);
  });
}
