import { FieldloomError } from '@fieldloom/core';
import type { Kernel } from '../generated/kernel.js';
import type { Matrix } from '../matrix.js';

// A panel of the left factor stays in the first-level cache, and a block of the right one in the second.
const DEPTH = 256;
const ROWS = 512;
const COLUMNS = 96;

/** The layout entry for the room in which {@link addProduct} packs its factors. */
export const PANELS = ['float64', DEPTH * (ROWS + COLUMNS)] as const;

/** A product of real blocks in the kernel's memory. Addresses and strides are in bytes. */
export interface BlockProduct {
  readonly rows: number;
  readonly columns: number;
  readonly depth: number;
  readonly leftStride: number;
  readonly rightStride: number;
  readonly targetStride: number;
  /** The right factor is stored transposed, and only the lower triangle of the target is needed. */
  readonly symmetric: boolean;
  /** The address of the {@link PANELS}. */
  readonly panels: number;
}

/** Adds sign · left · right to the target. */
export function addProduct(
  kernel: Kernel,
  shape: BlockProduct,
  sign: number,
  left: number,
  right: number,
  target: number,
): void {
  const { rows, columns, depth, leftStride, rightStride, targetStride, symmetric, panels } = shape;
  const columnStep = symmetric ? rightStride : 8;
  const depthStep = symmetric ? 8 : rightStride;
  const leftPanels = panels + 8 * DEPTH * COLUMNS;
  for (let k = 0; k < depth; k += DEPTH) {
    const terms = Math.min(DEPTH, depth - k);
    for (let i = 0; i < rows; i += ROWS) {
      const height = Math.min(ROWS, rows - i);
      kernel.pack(left + i * leftStride + 8 * k, leftStride, 8, height, terms, sign, leftPanels);
      for (let j = 0; j < (symmetric ? i + height : columns); j += COLUMNS) {
        const width = Math.min(COLUMNS, columns - j);
        const to = target + i * targetStride + 8 * j;
        kernel.pack(right + j * columnStep + k * depthStep, columnStep, depthStep, width, terms, 1, panels);
        kernel.multiplyPanels(
          leftPanels,
          panels,
          height,
          width,
          terms,
          to,
          targetStride,
          symmetric ? i - j : width,
        );
      }
    }
  }
}

/** A row length of at least `columns` that is an odd number of cache lines, so that rows do not evict each other. */
export function paddedLength(columns: number): number {
  return columns <= 16 ? columns + (columns & 1) : 8 * (Math.ceil(columns / 8) | 1);
}

/** Copies a block of `rows` x `columns` values. Offsets and strides count values. */
export function copyBlock(
  source: Float64Array,
  from: number,
  sourceStride: number,
  target: Float64Array,
  to: number,
  targetStride: number,
  rows: number,
  columns: number,
): void {
  for (let i = 0; i < rows; i++, from += sourceStride, to += targetStride) {
    if (columns > 32) target.set(source.subarray(from, from + columns), to);
    else for (let j = 0; j < columns; j++) target[to + j] = source[from + j];
  }
}

/** Whether no value is NaN or infinite. */
export function allFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] - values[i] !== 0) return false;
  return true;
}

/** The error for a result that is not finite though the input is. */
export function overflowError(name: string): FieldloomError {
  return new FieldloomError(
    'bad-input',
    `${name} overflows: it needs numbers past 1.8e308, the largest in float64. Rescale the input.`,
  );
}

/** Returns a result that was computed from finite entries, unless it has overflowed. */
export function checkOverflow(result: Matrix, name: string): Matrix {
  if (allFinite(result.re) && (!result.im || allFinite(result.im))) return result;
  throw overflowError(name);
}
