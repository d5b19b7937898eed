import type { ByteOrder } from '@fieldloom/core';
import type { ValueType } from '@fieldloom/core/internal';
import type { Read } from './steps.js';

/** A variable or coordinate to be read for one step. */
export interface Item {
  readonly read: Read;
  readonly count: number;
  readonly type: ValueType;
}

/** Binary values that have been found and measured, but not decoded. */
export interface Run {
  /** From the first value on. */
  readonly bytes: Uint8Array;
  readonly type: ValueType;
  readonly count: number;
  /** Bytes from one value to the next. */
  readonly stride: number;
  /** Known where Fortran's record lengths show it. */
  readonly order?: ByteOrder;
}
