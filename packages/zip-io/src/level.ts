import { checkInteger } from '@fieldloom/core/internal';

/** The option of whatever compresses. */
export interface LevelOption {
  /** From 1, the fastest, to 9, the smallest. Default: 6. */
  readonly level?: number;
}

/** The checked level. */
export function levelOf({ level = 6 }: LevelOption): number {
  return checkInteger('level', level, 1, 9);
}
