import type { FloatArray, Image } from '@fieldloom/core';
import { checkChoice, holdsType, valueTypeOf } from '@fieldloom/core/internal';
import { useKernel } from './generated/kernel.js';
import type { Spacing, SpacingOptions } from './spacing.js';

/** Options of the functions that rest on the gradient. */
export interface GradientOptions extends SpacingOptions {
  /** `central` differences (the default) use four neighbours; `horn` weights all eight, as gdaldem does. */
  readonly stencil?: 'central' | 'horn';
}

/** How angles are expressed. A turn is a full circle in the output's unit. */
export interface AngleUnits {
  /** 0 for percent. */
  readonly slopeTurn: number;
  readonly aspectTurn: number;
  /** Whether an aspect is the number, from 1, of the nearest whole unit. */
  readonly sectors: boolean;
  readonly downhill: boolean;
  readonly flat: number;
}

/** What to make of the gradient. Arrays have the image's layout. */
export interface GradientTargets {
  readonly units?: AngleUnits;
  readonly slopes?: FloatArray;
  readonly aspects?: FloatArray;
  /** Sees dz/dx and dz/dy along each row. The arrays are reused. */
  readonly onRow?: (alongX: FloatArray, alongY: FloatArray, band: number, y: number) => void;
}

const IN_DEGREES: AngleUnits = { slopeTurn: 360, aspectTurn: 360, sectors: false, downhill: false, flat: -1 };
const ROWS_PER_REPORT = 256;

/** Finds the gradient of every band, a row at a time, and fills the targets from it. */
export function differentiate(
  { width, height, bands, type, data }: Image,
  [xSize, ySize]: Spacing,
  { units = IN_DEGREES, slopes, aspects, onRow }: GradientTargets,
  { stencil = 'central', onProgress }: GradientOptions,
): void {
  const horn = checkChoice('stencil', stencil, ['central', 'horn']) === 'horn';
  const doubles = !holdsType('float32', valueTypeOf(data));
  const heightRow = [doubles ? 'float64' : 'float32', width] as const;
  const resultRow = [type === 'float64' ? 'float64' : 'float32', width] as const;
  const layout = {
    first: heightRow,
    second: heightRow,
    third: heightRow,
    alongX: heightRow,
    alongY: heightRow,
    narrowX: resultRow,
    narrowY: resultRow,
    sizes: resultRow,
    slopeRow: resultRow,
    aspectRow: resultRow,
  };
  useKernel(
    layout,
    (kernel, { first, second, third, alongX, alongY, narrowX, narrowY, sizes, slopeRow, aspectRow }) => {
      const ring = [first, second, third];
      const addressOf = (y: number): number => ring[Math.min(Math.max(y, 0), height - 1) % 3].byteOffset;
      const results = [
        slopeRow.byteOffset,
        aspectRow.byteOffset,
        slopes !== undefined,
        aspects !== undefined,
      ] as const;

      function writeAngles(): void {
        if (type === 'float64')
          return kernel.writeDoubleAngles(alongX.byteOffset, alongY.byteOffset, width, ...results);
        // int32 heights need float64 for their differences, but not after that.
        if (doubles) {
          narrowX.set(alongX);
          narrowY.set(alongY);
        }
        const [x, y] = doubles ? [narrowX, narrowY] : [alongX, alongY];
        kernel.writeSingleAngles(x.byteOffset, y.byteOffset, width, sizes.byteOffset, ...results);
      }

      kernel.setAngleUnits(units.slopeTurn, units.aspectTurn, units.sectors, units.downhill, units.flat);
      for (let row = 0; row < bands * height; row++) {
        if (row % ROWS_PER_REPORT === 0) onProgress?.(row / (bands * height));
        const y = row % height;
        const start = row * width;
        if (y === 0) first.set(data.subarray(start, start + width));
        if (y + 1 < height) ring[(y + 1) % 3].set(data.subarray(start + width, start + 2 * width));
        kernel.writeGradients(
          addressOf(y - 1),
          addressOf(y),
          addressOf(y + 1),
          doubles,
          width,
          horn,
          xSize,
          ySize,
          alongX.byteOffset,
          alongY.byteOffset,
        );
        onRow?.(alongX, alongY, Math.floor(row / height), y);
        if (slopes ?? aspects) writeAngles();
        slopes?.set(slopeRow, start);
        aspects?.set(aspectRow, start);
      }
    },
  );
  onProgress?.(1);
}
