import { findModule, parseOptions } from '@fieldloom/catalog/internal';
import { nodeHost } from '@fieldloom/catalog/internal/node';
import type { Image } from '@fieldloom/core';
import { transposeValues } from '@fieldloom/core/internal';
import { trial, type Benchmark, type Contender } from '../benchmark.js';

const [SIDE, BANDS] = [512, 128];

/** Runs a module on a cube. With `turned`, the same signals lie one to a band. */
function onCube(
  name: string,
  given: Record<string, unknown>,
  direction: 'vector' | 'band',
  turned = false,
): Contender {
  return {
    name: turned ? 'band direction, the same signals' : `${direction} direction`,
    target: 1 / 2,
    setUp() {
      const module = findModule(name);
      if (!module) throw new Error(`There is no module ${name}.`);
      const values = new Float32Array(SIDE * SIDE * BANDS).map((_, i) => ((i * 7919) % 1009) - 500);
      const cube: Image = turned
        ? {
            width: BANDS,
            height: 1,
            bands: SIDE * SIDE,
            type: 'float32',
            data: transposeValues(values, BANDS, SIDE * SIDE),
          }
        : { width: SIDE, height: SIDE, bands: BANDS, type: 'float32', data: values };
      const options = parseOptions(module.options, { ...given, direction });
      return trial({
        run: async () =>
          (
            await module.run({ signals: cube }, options, {
              wants: () => true,
              wantsData: () => true,
              host: nodeHost,
            })
          ).result as Image,
        // Long bands are other signals than the pixels' vectors, so they serve only as a yardstick.
        figures({ data }) {
          if (direction === 'band' && !turned) return [];
          return (turned ? data : transposeValues(data, BANDS, SIDE * SIDE)).subarray(0, 100_000);
        },
      });
    },
  };
}

const jobs = { scale: { factor: 2 }, shift: { by: 5, wrap: true }, 'apply-window': {}, normalize: {} };

/** What it costs that a signal's samples lie in different bands. */
export const directionBenchmarks: Benchmark[] = Object.entries(jobs).map(([name, given]) => ({
  name: `direction-${name}`,
  title: '512 x 512 x 128 float32',
  tolerance: 0,
  contenders: [onCube(name, given, 'vector'), onCube(name, given, 'band'), onCube(name, given, 'band', true)],
}));
