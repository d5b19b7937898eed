import type { ReadOptions, Warning, WriteOptions } from '@fieldloom/core';

/** What every writer here takes: `onWarning` and `limits`. */
export type WriterOptions = WriteOptions & ReadOptions;

/** Tells the caller of something that the file cannot hold. */
export function warnOfLoss(options: WriteOptions, message: Warning['message']): void {
  options.onWarning?.({ code: 'lossy', message });
}
