import type { WindowOptions as ShapeOptions } from '@fieldloom/dsp1d';
import { windowValues } from '@fieldloom/dsp1d/internal';
import { pointsOf, type Generated, type GeneratorOptions } from './output.js';

/** Options of {@link window}. */
export interface WindowOptions<Complex extends boolean = boolean>
  extends GeneratorOptions<Complex>, ShapeOptions {}

/** The values of a window, as `applyWindow` of `@fieldloom/dsp1d` uses them. As a complex signal, its imaginary part is zero. */
export function window<Complex extends boolean = false>(
  options: WindowOptions<Complex> = {},
): Generated<Complex> {
  const re = windowValues(pointsOf(options), options);
  return (options.complex ? { re, im: new Float64Array(re.length) } : re) as Generated<Complex>;
}
