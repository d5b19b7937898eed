import type { ReadResult, Series } from '@fieldloom/core';
import { createSeries } from '@fieldloom/core/internal';

/** The content of a format that has no time steps. */
export function singleStep<T>(result: ReadResult<T>): Series<T> {
  return createSeries([{}], () => result);
}
