import type { Warning, WriteOptions } from '@fieldloom/core';

/** Tells the caller of something that the file cannot hold. */
export function warnOfLoss(options: WriteOptions, message: Warning['message']): void {
  options.onWarning?.({ code: 'lossy', message });
}
